package org.fieldflux.app.internal.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.core.internal.time.PeriodGrid;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.daq.internal.replay.ArchiveSource;
import org.fieldflux.daq.internal.replay.Replay;
import org.fieldflux.formats.internal.cache.Memo;
import org.fieldflux.formats.internal.table.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write one instrument's archived records as CSV.",
        footer = {"", "Example:", "  fieldflux export station.toml --instrument sonic --from 2026-06-07 --out sonic.csv"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ExportCommand extends TableCommand {

    @Parameters(paramLabel = "STATION.toml", description = "The station file.")
    Path station;

    @Option(names = "--instrument", required = true, paramLabel = "NAME", description = "Its name in that file.")
    String instrument;

    @Mixin
    TimeRange range;

    @Override
    boolean write(Writer table) throws IOException {
        Project project = Project.read(station, null);
        Project.Live live = project.live();
        Connection connection = DriverOptions.carrier(live.connections(), instrument, station);
        ZoneOffset clock = project.station().site().utcOffset();
        Period wanted = range.in(clock, this);
        long first = Micros.of(wanted.start());
        long last = Micros.of(wanted.end());
        DecodedColumns columns = DecodedColumns.of(connection, instrument);
        int arrivalColumn = columns.beforeArrival() + 1;
        double[] values = new double[connection.driver().quantities().size()];
        CsvWriter csv = Csv.writer(table);
        long records = 0;
        List<String> notes = new ArrayList<>();
        PeriodGrid grid = PeriodGrid.onClock(clock, Duration.ofMinutes(30));
        for (Period period : new ArchiveSource(live.archive(), List.of(connection), grid, Memo.NONE).periods()) {
            if (Micros.of(period.end()) <= first || Micros.of(period.start()) >= last) {
                continue;
            }
            Replay replay = new Replay(live.archive(), connection, period);
            replay.notes()
                    .forEach(note -> notes.add(
                            note + " (half-hour ending " + period.end().atOffset(clock) + ")"));
            for (int i = 0; i < replay.times().length; i++) {
                if (replay.isInside(i) && replay.arrival(i) > first && replay.arrival(i) <= last) {
                    if (records++ == 0) {
                        csv.writeRecord(timed(columns.names(), "time", "arrival", arrivalColumn));
                    }
                    for (int q = 0; q < values.length; q++) {
                        values[q] = replay.value(i, q);
                    }
                    csv.writeRecord(timed(
                            columns.cells(values),
                            Csv.time(replay.times()[i], clock),
                            Csv.time(replay.arrival(i), clock),
                            arrivalColumn));
                }
            }
        }
        table.flush();
        notes.forEach(this::say);
        if (records == 0) {
            throw new InputException(
                    live.archive().directory(),
                    "holds no records of \"%s\"%s. Check the directory and the model."
                            .formatted(instrument, range.from == null && range.to == null ? "" : " in that time"));
        }
        say(count(records, "record") + ".");
        return !notes.isEmpty();
    }

    private static List<String> timed(List<String> cells, String time, String arrival, int arrivalColumn) {
        List<String> row = new ArrayList<>(cells);
        row.add(0, time);
        row.add(arrivalColumn, arrival);
        return row;
    }
}

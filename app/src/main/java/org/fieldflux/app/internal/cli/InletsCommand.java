package org.fieldflux.app.internal.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.daq.internal.replay.StayMeans;
import org.fieldflux.daq.internal.valve.Valve;
import org.fieldflux.formats.internal.table.Csv;
import org.fieldflux.formats.internal.text.Decimals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inlets",
        description =
                "List each stay of a valve at an inlet or a reference gas, with its analyser's means after the flush time.",
        footer = {"", "Example:", "  fieldflux inlets station.toml --from 2026-06-07 --out profile.csv"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InletsCommand extends TableCommand {

    @Parameters(paramLabel = "STATION.toml", description = "The station file.")
    Path station;

    @Option(names = "--valve", paramLabel = "NAME", description = "Its name in that file, if there are several.")
    @Nullable
    String name;

    @Mixin
    TimeRange range;

    @Override
    boolean write(Writer table) throws IOException {
        Project project = Project.read(station, null);
        Project.Live live = project.live();
        List<Valve> named = live.valves().stream()
                .filter(valve -> name == null || valve.name().equals(name))
                .toList();
        if (named.size() != 1) {
            throw new InputException(
                    station,
                    live.valves().isEmpty()
                            ? "has no [[valve]]."
                            : "has the valves "
                                    + live.valves().stream().map(Valve::name).collect(Collectors.joining(", "))
                                    + ". Name one with --valve.");
        }
        ZoneOffset clock = project.station().site().utcOffset();
        StayMeans means = new StayMeans(live.archive(), named.get(0), live.slow());
        CsvWriter csv = Csv.writer(table);
        csv.writeRecord(Stream.concat(
                        Stream.of("time", "end", "position", "height", "records"),
                        means.quantities().stream().map(Quantity::name))
                .toList());
        long[] rows = {0};
        List<Note> notes = means.read(range.in(clock, this), stay -> {
            List<String> row = new ArrayList<>(List.of(
                    Csv.time(stay.start(), clock),
                    Csv.time(stay.end(), clock),
                    Csv.text(stay.position().name()),
                    cell(stay.position().height()),
                    String.valueOf(stay.records())));
            for (int q = 0; q < stay.means().size(); q++) {
                row.add(cell(
                        means.quantities().get(q).unit().fromSi(stay.means().get(q))));
            }
            csv.writeRecord(row);
            rows[0]++;
        });
        table.flush();
        notes.forEach(note -> say(note.toString()));
        say(count(rows[0], "stay") + ".");
        return !notes.isEmpty();
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Decimals.format(value, 7) : "";
    }
}

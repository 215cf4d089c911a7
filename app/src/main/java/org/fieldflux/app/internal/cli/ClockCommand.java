package org.fieldflux.app.internal.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveLock;
import org.fieldflux.daq.internal.archive.Era;
import org.fieldflux.daq.internal.archive.EraJournal;
import org.fieldflux.daq.internal.archive.Refiling;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.table.Csv;
import org.fieldflux.formats.internal.text.Decimals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "clock",
        description =
                "List the archive's eras, the stretches in which the clock never jumped, or move one to its true time.",
        footer = {
            "",
            "No record is lost by a move, and --shift 0 undoes it.",
            "",
            "Examples:",
            "  fieldflux clock station.toml",
            "  fieldflux clock station.toml --era 7 --start 2026-06-07T09:14:30",
            "  fieldflux clock station.toml --era 7 --shift -3600"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ClockCommand extends TableCommand {

    private static final double LONGEST_SHIFT = 200 * 366 * 86_400.0;

    @Parameters(paramLabel = "STATION.toml", description = "The station file.")
    Path station;

    @Option(names = "--era", paramLabel = "N", description = "The era to move.")
    @Nullable
    Integer number;

    @Option(names = "--start", paramLabel = "TIME", description = "When it truly began, in local standard time.")
    @Nullable
    String start;

    @Option(names = "--shift", paramLabel = "SECONDS", description = "What to add to its times as they were recorded.")
    @Nullable
    String shift;

    @Override
    boolean write(Writer table) throws IOException {
        if ((start != null ? 1 : 0) + (shift != null ? 1 : 0) != (number != null ? 1 : 0)) {
            throw wrongUsage("To move an era, give --era with either --start or --shift.");
        }
        Project project = Project.read(station, null);
        Archive archive = project.live().archive();
        ZoneOffset clock = project.station().site().utcOffset();
        EraJournal journal = new EraJournal(archive);
        if (number != null) {
            move(
                    journal,
                    journal.era(number)
                            .orElseThrow(() -> new InputException(
                                    archive.directory(),
                                    "has no era " + number + ". Leave out the options to list them.")),
                    clock);
        }
        CsvWriter csv = Csv.writer(table);
        csv.writeRecord("era", "time", "end", "basis", "shift", "state");
        List<Era> waiting = journal.waiting();
        Map<Integer, Long> ends = archive.ends(Instant.MIN);
        for (Era era : journal.eras()) {
            boolean undated = archive.undated(era.number()).hasData();
            Long end = ends.get(era.number());
            csv.writeRecord(
                    String.valueOf(era.number()),
                    Csv.time(era.start() + era.shift(), clock),
                    end != null ? Csv.time(end, clock) : "",
                    Setting.spelling(era.basis()),
                    BigDecimal.valueOf(era.shift(), 6).stripTrailingZeros().toPlainString(),
                    waiting.contains(era) ? "waiting" : undated ? "undated" : era.isWrong() ? "wrong" : "filed");
        }
        return false;
    }

    private void move(EraJournal journal, Era era, ZoneOffset clock) throws IOException {
        double seconds = shift == null ? 0 : Decimals.parse(shift, false);
        if (!(Math.abs(seconds) < LONGEST_SHIFT)) {
            throw wrongUsage("--shift must be a number of seconds, such as -3600, of less than 200 years.");
        }
        Era moved = era.withShift(
                start != null
                        ? Micros.of(TimeRange.parse(start, clock, this)) - era.start()
                        : Math.round(1e6 * seconds));
        long now = Micros.of(Instant.now());
        boolean ahead = moved.shift() != 0 && now >= Era.EARLIEST_DATE && moved.start() + moved.shift() > now;
        if (ahead || moved.start() + moved.shift() < Era.EARLIEST_DATE) {
            throw wrongUsage("That would put era " + era.number() + " at "
                    + Csv.time(moved.start() + moved.shift(), clock) + ", which cannot be its true time"
                    + (ahead ? " unless this computer's clock is behind." : "."));
        }
        if (!ArchiveLock.isHeld(journal.archive())) {
            try (ArchiveLock lock = new ArchiveLock(journal.archive())) {
                // A move that was cut short has left some records in two places.
                if (journal.waiting().contains(era)) {
                    Refiling.move(lock, era);
                }
                journal.save(moved);
                Refiling.move(lock, moved);
            }
            say(
                    "Era " + era.number()
                            + " is moved. `record` brings its own results in line when it next starts; run `process` again for any others.");
        } else if (era.number() == journal.lastNumber()) {
            throw new InputException(
                    journal.archive().directory(),
                    "era " + era.number() + " is being recorded. Set the computer's clock, or stop the station first.");
        } else if (journal.waiting().contains(era)) {
            throw new InputException(
                    journal.archive().directory(),
                    "era " + era.number()
                            + " is still being moved. Wait until it is filed, or stop the station first.");
        } else {
            journal.save(moved);
            say("The running station moves era " + era.number() + " within a minute, and computes its periods again.");
        }
    }
}

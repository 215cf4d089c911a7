package org.fieldflux.app.internal.cli;

import java.time.Instant;
import java.time.ZoneOffset;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.formats.internal.text.TimeStamps;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit a listing of the archive to a stretch of time. */
final class TimeRange {

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Only what arrived after this, in local standard time, such as 2026-06-07T12:00.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Only what arrived up to this.")
    @Nullable
    String to;

    /** The stretch that was asked for; without either option, any that a clock can show. */
    Period in(ZoneOffset clock, Subcommand command) {
        Period range = new Period(
                from == null ? Instant.EPOCH.minusSeconds(1) : parse(from, clock, command),
                to == null ? Instant.parse("9999-01-01T00:00:00Z") : parse(to, clock, command));
        if (!range.start().isBefore(range.end())) {
            throw command.wrongUsage("--from must be earlier than --to.");
        }
        return range;
    }

    static Instant parse(String text, ZoneOffset clock, Subcommand command) {
        long time = new TimeStamps(clock).parse(text);
        if (time == TimeStamps.NONE) {
            throw command.wrongUsage("\"" + text + "\" is not a time such as 2026-06-07T12:00.");
        }
        return Micros.toInstant(time);
    }
}

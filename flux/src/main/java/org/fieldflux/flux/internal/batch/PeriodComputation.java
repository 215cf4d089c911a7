package org.fieldflux.flux.internal.batch;

import static org.fieldflux.core.internal.note.Note.Kind.SKIPPED;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Ambient;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.core.internal.sample.SampleReader;
import org.fieldflux.core.internal.sample.SampleSource;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.flux.internal.eddy.EddyCovariance;
import org.fieldflux.flux.internal.eddy.EddyMethods;
import org.fieldflux.flux.internal.eddy.FluxSystem;
import org.fieldflux.flux.internal.eddy.PeriodResult;
import org.fieldflux.flux.internal.settings.Setup;
import org.fieldflux.formats.internal.cache.Memo;
import org.fieldflux.formats.internal.raw.Biomet;

/**
 * The one path from a source to results, which the daemon and a batch run both take.
 *
 * @param setups the set-up in each period
 * @param methods for each system
 * @param fingerprint of all that the methods rest on
 */
public record PeriodComputation(
        SampleSource source,
        Setup usual,
        Function<Period, Setup> setups,
        Biomet.Reader biomet,
        Function<FluxSystem, EddyMethods> methods,
        Memo memo,
        String fingerprint) {

    // A longer silence is a wrong clock or another campaign, and gets no rows.
    private static final Duration LONGEST_GAP_WITH_ROWS = Duration.ofDays(31);

    /**
     * One result for each system of the set-up, in order.
     *
     * @param troubled whether a file, or the computation itself, failed
     * @param remembered whether an earlier run computed it
     */
    public record Computed(Setup setup, List<PeriodResult> results, boolean troubled, boolean remembered) {}

    private record Results(List<PeriodResult> results, boolean troubled) {}

    public Computed compute(SampleReader reader, Period period) {
        try {
            Setup setup = setups.apply(period);
            List<Note> notes = new ArrayList<>();
            Ambient ambient = biomet.at(period, notes);
            boolean[] fresh = {false};
            String key = fingerprint
                    + setup.fingerprint()
                    + period.start().getEpochSecond()
                    + source.fingerprint(period)
                    + (ambient.equals(Ambient.NONE) ? "" : ambient.toString() + notes);
            Results results = memo.get(
                    key,
                    Results.class,
                    () -> {
                        fresh[0] = true;
                        return compute(reader.read(period), ambient, notes, setup);
                    },
                    outcome -> !outcome.troubled());
            return new Computed(setup, results.results(), results.troubled(), !fresh[0]);
        } catch (UncheckedIOException e) {
            throw e;
        } catch (RuntimeException e) {
            // One period must not take a year's run, or the daemon, down with it.
            Note failure = SKIPPED.note(
                    "the period could not be computed: %s",
                    e instanceof InputException ? String.valueOf(e.getMessage()) : e);
            SampleBlock empty =
                    new SampleBlock(period, usual.systems().get(0).sonic().rate(), Map.of(), "", 0, List.of(failure));
            return new Computed(
                    usual, compute(empty, Ambient.NONE, List.of(), usual).results(), true, false);
        }
    }

    private Results compute(SampleBlock read, Ambient ambient, List<Note> ofBiomet, Setup setup) {
        List<Note> notes = read.origin().isEmpty()
                ? read.notes()
                : Stream.concat(read.notes().stream(), ofBiomet.stream()).toList();
        SampleBlock block = new SampleBlock(
                read.period(), read.rate(), read.channels(), read.origin(), read.damaged(), notes, read.timings());
        return new Results(
                setup.systems().stream()
                        .map(system -> EddyCovariance.compute(
                                new EddyCovariance.Inputs(block, ambient, system, methods.apply(system))))
                        .toList(),
                read.notes().stream().anyMatch(Note::isSkip));
    }

    /** Whether the empty periods between these two instants are written as rows of missing values. */
    public static boolean isBridged(Instant from, Instant to) {
        return Duration.between(from, to).compareTo(LONGEST_GAP_WITH_ROWS) <= 0;
    }
}

package org.fieldflux.flux.internal.screen;

import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** Checks that NEE is lower by day than by night, as it is when uptake is negative. */
final class FluxSense {

    private static final double BRIGHT = 500;
    private static final int FEWEST = 100;
    // µmol/m²/s; warmer soil alone can make a dormant site's days this much higher.
    private static final double CLEARLY = 2;

    private FluxSense() {}

    static Optional<Note> check(SiteSeries series) {
        Quantiles day = where(series, sun -> sun > BRIGHT);
        Quantiles night = where(series, sun -> sun == 0);
        return day.count() >= FEWEST
                        && night.count() >= FEWEST
                        && night.median() < 0
                        && day.median() > night.median() + CLEARLY
                ? Optional.of(SUSPECT.note(
                        "NEE is typically %.1f µmol/m²/s by day and %.1f by night, but uptake must be negative. Change its sign if the column is NEP, or check the clock.",
                        day.median(), night.median()))
                : Optional.empty();
    }

    private static Quantiles where(SiteSeries series, DoublePredicate sun) {
        double[] net = series.get(Observable.NEE);
        double[] chosen = new double[net.length];
        Arrays.setAll(chosen, i -> sun.test(series.potentialRadiation()[i]) ? net[i] : Double.NaN);
        return new Quantiles(chosen);
    }
}

package org.fieldflux.flux.internal.gapfill;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;

/** Fills a turbulent flux's gaps with boosted regression trees, trained on the series' own measurements. */
public final class LearnedFill {

    private static final Set<Observable> FLUXES =
            EnumSet.of(Observable.NEE, Observable.FC, Observable.FCH4, Observable.LE, Observable.H);
    private static final int LEAST_RECORDS = 500;
    private static final int LEAST_BY_DAY_OR_NIGHT = 50;
    // How long a misfit lasts: one from the ecosystem's state, and one from the passing weather or footprint.
    private static final double SLOW_DAYS = 2;
    private static final double FAST_HOURS = 2;

    private LearnedFill() {}

    /**
     * Fills the gaps that MDS fills. Quality and spread stay MDS's, since they tell how near measurements under like
     * conditions are, and how much they scatter.
     *
     * @param series gives the further drivers; none of its fluxes is read
     * @param measured after screening and the u* filter
     * @param byMds the same measurements, filled by MDS
     */
    public static Filled fill(
            SiteSeries series, Observable variable, double[] measured, Meteorology drivers, Filled byMds)
            throws StepFailure {
        if (!FLUXES.contains(variable)) {
            throw new IllegalArgumentException(variable + " would be its own driver");
        }
        requireEnough(series, variable, measured, byMds);
        double[] estimate = new FluxEnsemble(series, measured, drivers).estimate();
        int day = series.perDay();
        addLastingMisfit(estimate, measured, SLOW_DAYS * day, Math.max(1, day / 4));
        addLastingMisfit(estimate, measured, FAST_HOURS * day / 24, 1);
        double[] values =
                Courses.of(measured.length, row -> toFill(measured, byMds, row) ? estimate[row] : measured[row]);
        return new Filled(values, byMds.quality(), byMds.spread());
    }

    private static boolean toFill(double[] measured, Filled byMds, int row) {
        return Double.isNaN(measured[row]) && !Double.isNaN(byMds.values()[row]);
    }

    private static void addLastingMisfit(double[] estimate, double[] measured, double rows, int lag) {
        double[] lasting =
                Persistence.expected(Courses.of(measured.length, row -> measured[row] - estimate[row]), rows, lag);
        Arrays.setAll(estimate, row -> estimate[row] + lasting[row]);
    }

    private static void requireEnough(SiteSeries series, Observable variable, double[] measured, Filled byMds)
            throws StepFailure {
        int count = Moments.count(measured);
        if (count < LEAST_RECORDS) {
            throw new StepFailure(
                    "Learned gap-filling needs %d measured records of %s and has %d; fill by MDS, or supply a longer series.",
                    LEAST_RECORDS, variable, count);
        }
        // Trees cannot infer the night from the day.
        for (boolean sunUp : new boolean[] {true, false}) {
            int[] rows = IntStream.range(0, measured.length)
                    .filter(row -> (series.potentialRadiation()[row] > 0) == sunUp)
                    .toArray();
            long known = Arrays.stream(rows)
                    .filter(row -> !Double.isNaN(measured[row]))
                    .count();
            long wanted = Arrays.stream(rows)
                    .filter(row -> toFill(measured, byMds, row))
                    .count();
            if (known < Math.min(wanted, LEAST_BY_DAY_OR_NIGHT)) {
                throw new StepFailure(
                        "Learned gap-filling has only %d measured %s records of %s from which to fill %d; check the u* threshold and the screening, or supply a longer series.",
                        known, sunUp ? "day" : "night", variable, wanted);
            }
        }
    }
}

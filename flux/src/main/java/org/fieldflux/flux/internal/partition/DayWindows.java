package org.fieldflux.flux.internal.partition;

import java.util.Arrays;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.partition.DayRecords.Minimum;
import org.fieldflux.flux.internal.partition.DayTimePartition.Verdict;
import org.fieldflux.flux.internal.partition.DayTimePartition.Window;
import org.jspecify.annotations.Nullable;

/**
 * Fits the windows in order of time, and keeps their parameters within what a canopy can do.
 *
 * @see "Lasslop et al. (2010), Glob. Change Biol. 16, 187-208"
 */
final class DayWindows {

    static final int WINDOW_DAYS = 4;
    static final int LEAST_RECORDS = 10;

    private static final double USUAL_DEFICIT_SENSITIVITY = 0.05;
    private static final double USUAL_LIGHT_USE = 0.1;
    private static final double MOST_LIGHT_USE = 0.22;
    private static final double HIGH_PLATEAU = 100;
    private static final double MOST_PLATEAU = 250;
    private static final double BRIGHT_SHARE = 0.7;
    private static final int LEAST_BRIGHT_RECORDS = 3;
    private static final double[] PLATEAU_STARTS = {1, 1.3, 0.8};

    private final double[] nee;
    private final double[] spread;
    private final Meteorology weather;
    private final RowSelection days;
    private final int reach;
    private double lastLightUse = MOST_LIGHT_USE;

    DayWindows(double[] nee, double[] spread, Meteorology weather, RowSelection days, int perDay) {
        this.nee = nee;
        this.spread = spread;
        this.weather = weather;
        this.days = days;
        reach = WINDOW_DAYS * perDay / 2;
    }

    /** Fits the next window, given its nights' E0 (K) and respiration at 15 °C (µmol/m²/s). */
    Window next(int centre, double sensitivity, double nightRate) {
        int[] rows = days.around(centre, reach);
        if (rows.length < LEAST_RECORDS) {
            return new Window(centre, centre, rows.length, sensitivity, nightRate, null, Verdict.TOO_FEW_RECORDS);
        }
        DayRecords records = new DayRecords(rows, nee, spread, weather, sensitivity);
        boolean humidityKnown = Moments.count(RowSelection.pick(weather.deficit(), rows)) > 0;
        double[] prior = {humidityKnown ? USUAL_DEFICIT_SENSITIVITY : 0, records.neeRange(), USUAL_LIGHT_USE, nightRate
        };
        boolean spansLight = spansLight(centre, rows);
        Minimum best = null;
        for (double factor : PLATEAU_STARTS) {
            Minimum found = bounded(records, prior, factor, spansLight);
            if (found != null && (best == null || found.cost() < best.cost())) {
                best = found;
            }
            // Other starts lead elsewhere only if β is poorly known.
            if (best != null
                    && judge(best) == Verdict.ACCEPTED
                    && 2 * best.plateauDeviation() < best.curve().plateau()) {
                break;
            }
        }
        Verdict verdict = best == null ? Verdict.NOT_CONVERGED : judge(best);
        if (best != null && verdict == Verdict.ACCEPTED) {
            lastLightUse = best.curve().lightUse();
        }
        int anchor = (int) Math.rint(Arrays.stream(rows).average().orElseThrow());
        return new Window(
                centre, anchor, rows.length, sensitivity, nightRate, best == null ? null : best.curve(), verdict);
    }

    // Whether several records were measured in nearly the brightest light of the window.
    private boolean spansLight(int centre, int[] rows) {
        double[] shortwave = weather.shortwave();
        double brightest = 0;
        for (int row = Math.max(0, centre - reach); row < Math.min(shortwave.length, centre + reach); row++) {
            brightest = shortwave[row] > brightest ? shortwave[row] : brightest;
        }
        int bright = 0;
        for (int row : rows) {
            bright += shortwave[row] >= BRIGHT_SHARE * brightest ? 1 : 0;
        }
        return bright >= LEAST_BRIGHT_RECORDS;
    }

    // A parameter that leaves its range is fixed, and the others are fitted again.
    private @Nullable Minimum bounded(DayRecords records, double[] prior, double plateauFactor, boolean spansLight) {
        double[] start = prior.clone();
        start[DayRecords.PLATEAU] *= plateauFactor;
        boolean[] fixed = new boolean[prior.length];
        fixed[DayRecords.DEFICIT] = !records.hasDryAir();
        while (true) {
            Minimum found = records.minimise(prior, start, fixed);
            if (found != null && found.curve().deficitSensitivity() < 0) {
                fixed[DayRecords.DEFICIT] = true;
                start[DayRecords.DEFICIT] = 0;
            } else if (found != null && found.curve().lightUse() > MOST_LIGHT_USE) {
                fixed[DayRecords.LIGHT_USE] = true;
                start[DayRecords.LIGHT_USE] = lastLightUse;
            } else if (found != null && unsaturated(found) && spansLight) {
                // A straight response leaves β open, yet is well known over the light that was seen.
                fixed[DayRecords.PLATEAU] = true;
                start[DayRecords.PLATEAU] = HIGH_PLATEAU;
            } else {
                return found;
            }
        }
    }

    private static boolean unsaturated(Minimum found) {
        double plateau = found.curve().plateau();
        return plateau >= MOST_PLATEAU || (plateau > HIGH_PLATEAU && found.plateauDeviation() >= plateau);
    }

    private static Verdict judge(Minimum found) {
        DayTimeCurve curve = found.curve();
        if (curve.lightUse() < 0 || curve.plateau() < 0 || curve.referenceRespiration() < 0) {
            return Verdict.NEGATIVE_PARAMETER;
        }
        return unsaturated(found) ? Verdict.NO_SATURATION : Verdict.ACCEPTED;
    }
}

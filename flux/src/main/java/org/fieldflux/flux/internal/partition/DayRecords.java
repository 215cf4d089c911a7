package org.fieldflux.flux.internal.partition;

import java.util.Arrays;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.jspecify.annotations.Nullable;

/** One window's day records, and the curve that fits them best under weak priors (Levenberg and Marquardt's method). */
final class DayRecords {

    // The order of the parameters in every array.
    static final int DEFICIT = 0;
    static final int PLATEAU = 1;
    static final int LIGHT_USE = 2;
    static final int RESPIRATION = 3;
    private static final int PARAMETERS = 4;
    private static final double[] PRIOR_DEVIATION = {50, 600, 10, 80};

    private static final int MOST_ITERATIONS = 300;
    private static final double TOLERANCE = 1e-9;
    private static final double MOST_DAMPING = 1e10;
    // As good as zero (µmol/m²/s, µmol/J).
    private static final double NO_PLATEAU = 0.01;
    private static final double NO_LIGHT_USE = 1e-5;

    /** A minimum of the cost, with the plateau's standard deviation there (µmol/m²/s). */
    record Minimum(DayTimeCurve curve, double cost, double plateauDeviation) {}

    private final double[] nee;
    private final double[] shortwave;
    private final double[] dryness;
    private final double[] warmth;
    private final double[] weight;

    /** Takes these rows; E0 is in K. */
    DayRecords(int[] rows, double[] allNee, double[] spread, Meteorology weather, double sensitivity) {
        nee = RowSelection.pick(allNee, rows);
        shortwave = RowSelection.pick(weather.shortwave(), rows);
        dryness = new double[rows.length];
        warmth = new double[rows.length];
        double[] sigma = RowSelection.pick(spread, rows);
        for (int i = 0; i < rows.length; i++) {
            double excess = weather.deficit()[rows[i]] - DayTimeCurve.DRY_AIR;
            dryness[i] = excess > 0 ? excess : 0;
            warmth[i] = LloydTaylor.factor(sensitivity, weather.temperature()[rows[i]]);
            // No spread at all comes from stuck values, and is as good as unknown.
            sigma[i] = sigma[i] > 1e-6 ? sigma[i] : Math.max(0.7, 0.2 * Math.abs(nee[i]));
        }
        // A few records of small spread must not decide the fit.
        double least = new Quantiles(sigma).at(0.3);
        weight = Arrays.stream(sigma).map(value -> 1 / Math.max(least, value)).toArray();
    }

    /** From the 3 % to the 97 % quantile (µmol/m²/s). */
    double neeRange() {
        Quantiles quantiles = new Quantiles(nee);
        return quantiles.at(0.97) - quantiles.at(0.03);
    }

    boolean hasDryAir() {
        return Arrays.stream(dryness).anyMatch(excess -> excess > 0);
    }

    /** Descends from the start, at which the fixed parameters stay; null if no minimum is reached. */
    @Nullable
    Minimum minimise(double[] prior, double[] start, boolean[] fixed) {
        Surface at = new Surface(start, prior, fixed);
        double damping = 1e-2;
        for (int iteration = 0; iteration < MOST_ITERATIONS && Double.isFinite(at.cost); iteration++) {
            Surface next = at.stepped(damping);
            while (next == null || !(next.cost <= at.cost)) {
                damping *= 4;
                if (damping > MOST_DAMPING) {
                    return at.minimum();
                }
                next = at.stepped(damping);
            }
            if (at.cost - next.cost <= TOLERANCE * (at.cost + nee.length)) {
                return next.minimum();
            }
            at = next;
            damping /= 5;
        }
        return null;
    }

    /** The cost at one point, with its normal equations. */
    private final class Surface {
        private final double[] point;
        private final double[] prior;
        private final boolean[] fixed;
        private final double[][] normal = new double[PARAMETERS][PARAMETERS];
        private final double[] downhill = new double[PARAMETERS];
        private double cost;

        Surface(double[] point, double[] prior, boolean[] fixed) {
            this.point = point;
            this.prior = prior;
            this.fixed = fixed;
            for (int i = 0; i < nee.length; i++) {
                add(i);
            }
            for (int p = 0; p < PARAMETERS; p++) {
                double precision = 1 / (PRIOR_DEVIATION[p] * PRIOR_DEVIATION[p]);
                double offset = prior[p] - point[p];
                cost += precision * offset * offset;
                downhill[p] = fixed[p] ? 0 : downhill[p] + precision * offset;
                normal[p][p] += precision;
            }
        }

        private void add(int i) {
            double reduction = dryness[i] > 0 ? Math.exp(-point[DEFICIT] * dryness[i]) : 1;
            double limit = point[PLATEAU] * reduction;
            double linear = point[LIGHT_USE] * shortwave[i];
            double saturation = linear / (linear + limit);
            double residual = weight[i] * (nee[i] - point[RESPIRATION] * warmth[i] + saturation * limit);
            double byLimit = -weight[i] * saturation * saturation;
            double byDeficit = -byLimit * limit * dryness[i];
            double byPlateau = byLimit * reduction;
            double byLightUse = -weight[i] * (1 - saturation) * (1 - saturation) * shortwave[i];
            double byRespiration = weight[i] * warmth[i];
            cost += residual * residual;
            addScaled(downhill, residual, byDeficit, byPlateau, byLightUse, byRespiration);
            addScaled(normal[DEFICIT], byDeficit, byDeficit, byPlateau, byLightUse, byRespiration);
            addScaled(normal[PLATEAU], byPlateau, byDeficit, byPlateau, byLightUse, byRespiration);
            addScaled(normal[LIGHT_USE], byLightUse, byDeficit, byPlateau, byLightUse, byRespiration);
            addScaled(normal[RESPIRATION], byRespiration, byDeficit, byPlateau, byLightUse, byRespiration);
        }

        private static void addScaled(
                double[] sums, double scale, double deficit, double plateau, double lightUse, double respiration) {
            sums[DEFICIT] += scale * deficit;
            sums[PLATEAU] += scale * plateau;
            sums[LIGHT_USE] += scale * lightUse;
            sums[RESPIRATION] += scale * respiration;
        }

        private @Nullable Cholesky damped(double damping) {
            double[][] matrix = new double[PARAMETERS][PARAMETERS];
            for (int p = 0; p < PARAMETERS; p++) {
                for (int q = 0; q < p; q++) {
                    matrix[p][q] = fixed[p] || fixed[q] ? 0 : normal[p][q];
                }
                matrix[p][p] = normal[p][p] * (1 + damping);
            }
            return Cholesky.of(matrix);
        }

        @Nullable
        Surface stepped(double damping) {
            Cholesky matrix = damped(damping);
            if (matrix == null) {
                return null;
            }
            double[] next = matrix.solve(downhill);
            for (int p = 0; p < PARAMETERS; p++) {
                next[p] += point[p];
            }
            // Where α and β differ in sign the hyperbola has a pole. A leap over it would miss a minimum on this side.
            boolean leaps = (next[PLATEAU] < 0 && point[PLATEAU] > NO_PLATEAU)
                    || (next[LIGHT_USE] < 0 && point[LIGHT_USE] > NO_LIGHT_USE);
            return leaps ? null : new Surface(next, prior, fixed);
        }

        @Nullable
        Minimum minimum() {
            Cholesky matrix = damped(0);
            if (matrix == null) {
                return null;
            }
            double[] unit = new double[PARAMETERS];
            unit[PLATEAU] = 1;
            // The cost's Hessian is twice the normal matrix.
            return new Minimum(
                    new DayTimeCurve(point[DEFICIT], point[PLATEAU], point[LIGHT_USE], point[RESPIRATION]),
                    cost,
                    Math.sqrt(matrix.solve(unit)[PLATEAU] / 2));
        }
    }
}

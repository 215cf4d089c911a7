package org.fieldflux.flux.internal.partition;

import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * The temperature sensitivity of respiration in one window's nights.
 *
 * @param value E0 (K)
 * @param error its standard error (K)
 */
record WindowSensitivity(double value, double error) {

    private static final int MOST_ITERATIONS = 20;
    // Converged when the next step would explain no more than this share of the residual sum of squares.
    private static final double TOLERANCE = 1e-10;
    private static final double SHORTEST_STEP = 1.0 / 1024;
    // Data without noise must neither stall the fit nor get an infinite weight (µmol/m²/s, K).
    private static final double LEAST_RESIDUAL = 1e-3;
    private static final double LEAST_ERROR = 1e-3;

    /** Fits by Gauss and Newton's method from this E0; null if that does not converge. */
    static @Nullable WindowSensitivity fit(double[] temperature, double[] nee, double start) {
        // About the median temperature, the rate and the sensitivity are nearly independent.
        double median = new Quantiles(temperature).median();
        double[] exponents = new double[nee.length];
        for (int i = 0; i < nee.length; i++) {
            exponents[i] = LloydTaylor.exponent(temperature[i], median);
        }
        double rate = Moments.mean(nee);
        double sensitivity = start;
        Sums at = new Sums(exponents, nee, rate, sensitivity);
        double step = 1;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double determinant = at.rateRate * at.slopeSlope - at.rateSlope * at.rateSlope;
            if (!(determinant > 1e-12 * at.rateRate * at.slopeSlope)) {
                return null;
            }
            double moreRate = (at.slopeSlope * at.rateResidual - at.rateSlope * at.slopeResidual) / determinant;
            double moreSensitivity = (at.rateRate * at.slopeResidual - at.rateSlope * at.rateResidual) / determinant;
            double explained = moreRate * at.rateResidual + moreSensitivity * at.slopeResidual;
            if (explained <= TOLERANCE * (at.squares + nee.length * LEAST_RESIDUAL * LEAST_RESIDUAL)) {
                double error = Math.sqrt(at.squares / (nee.length - 2) * at.rateRate / determinant);
                return new WindowSensitivity(sensitivity, Math.max(LEAST_ERROR, error));
            }
            Sums next = new Sums(exponents, nee, rate + step * moreRate, sensitivity + step * moreSensitivity);
            while (!(next.squares <= at.squares)) {
                step /= 2;
                if (step < SHORTEST_STEP) {
                    return null;
                }
                next = new Sums(exponents, nee, rate + step * moreRate, sensitivity + step * moreSensitivity);
            }
            rate += step * moreRate;
            sensitivity += step * moreSensitivity;
            at = next;
            step = Math.min(1, 2 * step);
        }
        return null;
    }

    /** Products of the residual and of the model's derivatives by its rate and by its slope, E0. */
    private static final class Sums {
        private double rateRate;
        private double rateSlope;
        private double slopeSlope;
        private double rateResidual;
        private double slopeResidual;
        private double squares;

        Sums(double[] exponents, double[] nee, double rate, double sensitivity) {
            for (int i = 0; i < nee.length; i++) {
                double byRate = Math.exp(sensitivity * exponents[i]);
                double bySlope = rate * byRate * exponents[i];
                double residual = nee[i] - rate * byRate;
                rateRate += byRate * byRate;
                rateSlope += byRate * bySlope;
                slopeSlope += bySlope * bySlope;
                rateResidual += byRate * residual;
                slopeResidual += bySlope * residual;
                squares += residual * residual;
            }
        }
    }
}

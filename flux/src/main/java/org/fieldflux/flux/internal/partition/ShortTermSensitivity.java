package org.fieldflux.flux.internal.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.Pair;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;

/**
 * Respiration's sensitivity to temperature, from fortnights: over a year, growth and drought would be taken for it.
 *
 * @see "Reichstein et al. (2005), Glob. Change Biol. 11, 1424-1439"
 */
public final class ShortTermSensitivity {

    private static final int LEAST_RECORDS = 7;
    private static final double LEAST_RANGE = 5;
    private static final double LOWEST = 30;
    private static final double HIGHEST_IN_AIR = 350;
    private static final double HIGHEST_IN_SOIL = 550;
    private static final int WINDOWS_USED = 3;
    private static final int MOST_ITERATIONS = 100;

    private record Fit(double baseRate, double sensitivity, double error) {}

    private ShortTermSensitivity() {}

    /** E0 (K), from the measured and filtered NEE and the measured temperature of the air or the soil (°C). */
    public static double of(SiteSeries series, double[] flux, double[] temperature, boolean ofSoil) throws StepFailure {
        NightRecords nights = NightRecords.of(series, flux, temperature);
        double highest = ofSoil ? HIGHEST_IN_SOIL : HIGHEST_IN_AIR;
        List<int[]> windows = IntStream.iterate(8, centre -> centre <= nights.lastDay(), centre -> centre + 5)
                .mapToObj(centre -> nights.within(centre, 7))
                .filter(rows -> rows.length >= LEAST_RECORDS)
                .toList();
        List<int[]> varied = windows.stream()
                .filter(rows -> {
                    DoubleSummaryStatistics range = Arrays.stream(rows)
                            .mapToDouble(row -> temperature[row])
                            .summaryStatistics();
                    return range.getMax() - range.getMin() >= LEAST_RANGE;
                })
                .toList();
        double[] best = varied.stream()
                .flatMap(rows -> trimmedFit(rows, flux, temperature).stream())
                .filter(fit -> fit.sensitivity - fit.error > LOWEST && fit.sensitivity + fit.error < highest)
                .sorted(Comparator.comparingDouble(Fit::error))
                .limit(WINDOWS_USED)
                .mapToDouble(Fit::sensitivity)
                .toArray();
        if (best.length < WINDOWS_USED) {
            throw new StepFailure(
                    "no night-time partitioning, since %s. Give the temperature sensitivity with --e0 (K; 100 to 250 is usual).",
                    windows.size() < WINDOWS_USED
                            ? "fewer than three fortnights have seven night records"
                            : varied.size() < WINDOWS_USED
                                    ? "the nights' temperature spans 5 K in fewer than three fortnights"
                                    : "respiration rises clearly with temperature in fewer than three fortnights");
        }
        return Math.rint(100 * Moments.mean(best)) / 100;
    }

    // The second fit leaves out the tenth of the records that the first fitted worst.
    private static Optional<Fit> trimmedFit(int[] rows, double[] flux, double[] temperature) {
        return fit(rows, flux, temperature).flatMap(first -> {
            IntToDoubleFunction residual =
                    row -> flux[row] - first.baseRate * LloydTaylor.factor(first.sensitivity, temperature[row]);
            Quantiles all =
                    new Quantiles(Arrays.stream(rows).mapToDouble(residual).toArray());
            double low = all.at(0.05);
            double high = all.at(0.95);
            return fit(
                    Arrays.stream(rows)
                            .filter(row -> residual.applyAsDouble(row) >= low && residual.applyAsDouble(row) <= high)
                            .toArray(),
                    flux,
                    temperature);
        });
    }

    private static Optional<Fit> fit(int[] rows, double[] flux, double[] temperature) {
        double[] exponents = Arrays.stream(rows)
                .mapToDouble(row -> LloydTaylor.exponent(temperature[row], LloydTaylor.REFERENCE_TEMPERATURE))
                .toArray();
        try {
            LeastSquaresOptimizer.Optimum best = new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-13)
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[] {2, 200})
                            .target(Arrays.stream(rows)
                                    .mapToDouble(row -> flux[row])
                                    .toArray())
                            .model(point -> {
                                double[] values = new double[rows.length];
                                double[][] slopes = new double[rows.length][];
                                for (int i = 0; i < values.length; i++) {
                                    double factor = Math.exp(point.getEntry(1) * exponents[i]);
                                    values[i] = point.getEntry(0) * factor;
                                    slopes[i] = new double[] {factor, values[i] * exponents[i]};
                                }
                                return new Pair<>(
                                        new ArrayRealVector(values, false), new Array2DRowRealMatrix(slopes, false));
                            })
                            .maxIterations(MOST_ITERATIONS)
                            .maxEvaluations(10 * MOST_ITERATIONS)
                            .build());
            double error = best.getSigma(Double.MIN_NORMAL).getEntry(1) * best.getCost() / Math.sqrt(rows.length - 2.0);
            return Optional.of(
                    new Fit(best.getPoint().getEntry(0), best.getPoint().getEntry(1), error));
        } catch (MathIllegalStateException | MathIllegalArgumentException failed) {
            return Optional.empty();
        }
    }
}

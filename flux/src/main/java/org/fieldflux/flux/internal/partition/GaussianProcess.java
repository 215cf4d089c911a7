package org.fieldflux.flux.internal.partition;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Smooths estimates of unequal precision over time: a constant mean, a Gaussian correlation, and noise in proportion to
 * each estimate's variance. The correlation's length and the proportion are those of greatest likelihood.
 *
 * @see "Rasmussen and Williams (2006), Gaussian Processes for Machine Learning"
 */
final class GaussianProcess {

    // The search runs over natural logarithms: of the length in steps, and of the median noise over the signal.
    private static final double SHORTEST = -1;
    private static final double LONGEST = 4;
    private static final double QUIETEST = -7;
    private static final double NOISIEST = 5;
    private static final double FINEST_STRIDE = 0.02;
    // Beyond this many lengths the correlation is below 1e-15.
    private static final double REACH = 6;

    private record Candidate(double logLength, double logNoise, double deviance) {}

    private final int[] steps;
    private final double[] values;
    private final double[] noise;
    private final int size;

    private GaussianProcess(int[] steps, double[] all, double[] errors) {
        this.steps = steps;
        size = all.length;
        values = Arrays.stream(steps).mapToDouble(step -> all[step]).toArray();
        double[] variances = Arrays.stream(steps)
                .mapToDouble(step -> errors[step] * errors[step])
                .toArray();
        double median = new Quantiles(variances).median();
        noise = Arrays.stream(variances).map(variance -> variance / median).toArray();
    }

    /**
     * The smoothed value at every step.
     *
     * @param values evenly spaced, NaN where there is none; at least two must differ
     * @param errors their standard errors, all positive
     */
    static double[] smooth(double[] values, double[] errors) {
        int[] known = IntStream.range(0, values.length)
                .filter(step -> !Double.isNaN(values[step]))
                .toArray();
        GaussianProcess process = new GaussianProcess(known, values, errors);
        Candidate best = process.mostLikely();
        return process.predict(best.logLength, best.logNoise);
    }

    // The likelihood can have several peaks, so a grid comes before the descent.
    private Candidate mostLikely() {
        Candidate best = new Candidate(SHORTEST, NOISIEST, Double.POSITIVE_INFINITY);
        for (double length = SHORTEST + 0.5; length < LONGEST; length++) {
            for (double ratio = QUIETEST + 2; ratio < NOISIEST; ratio += 2) {
                best = better(best, length, ratio);
            }
        }
        double stride = 0.5;
        while (stride > FINEST_STRIDE) {
            Candidate before = best;
            for (int sign = -1; sign <= 1; sign += 2) {
                best = better(best, best.logLength + sign * stride, best.logNoise);
                best = better(best, best.logLength, best.logNoise + 2 * sign * stride);
            }
            if (best.equals(before)) {
                stride /= 2;
            }
        }
        return best;
    }

    private Candidate better(Candidate best, double logLength, double logNoise) {
        if (logLength < SHORTEST || logLength > LONGEST || logNoise < QUIETEST || logNoise > NOISIEST) {
            return best;
        }
        Cholesky covariance = covariance(correlations(logLength), logNoise);
        if (covariance == null) {
            return best;
        }
        // Minus twice the log-likelihood, with the mean and the signal's variance at their best.
        double[] anomalies = anomalies(mean(covariance));
        double deviance =
                values.length * Math.log(dot(anomalies, covariance.solve(anomalies))) + covariance.logDeterminant();
        return deviance < best.deviance - 1e-6 ? new Candidate(logLength, logNoise, deviance) : best;
    }

    private double[] predict(double logLength, double logNoise) {
        double[] correlations = correlations(logLength);
        Cholesky covariance = requireNonNull(covariance(correlations, logNoise));
        double mean = mean(covariance);
        double[] weights = covariance.solve(anomalies(mean));
        double[] smooth = new double[size];
        for (int step = 0; step < size; step++) {
            smooth[step] = mean;
            for (int i = 0; i < steps.length; i++) {
                smooth[step] += weights[i] * correlations[Math.abs(step - steps[i])];
            }
        }
        return smooth;
    }

    private double[] correlations(double logLength) {
        double length = Math.exp(logLength);
        double[] byDistance = new double[size];
        for (int distance = 0; distance < Math.min(size, REACH * length); distance++) {
            byDistance[distance] = Math.exp(-distance * distance / (length * length));
        }
        return byDistance;
    }

    private @Nullable Cholesky covariance(double[] correlations, double logNoise) {
        double ratio = Math.exp(logNoise);
        double[][] matrix = new double[steps.length][];
        for (int i = 0; i < steps.length; i++) {
            matrix[i] = row(correlations, i);
            matrix[i][i] += ratio * noise[i];
        }
        return Cholesky.of(matrix);
    }

    private double[] row(double[] correlations, int i) {
        double[] row = new double[i + 1];
        for (int j = 0; j <= i; j++) {
            row[j] = correlations[steps[i] - steps[j]];
        }
        return row;
    }

    // By generalised least squares.
    private double mean(Cholesky covariance) {
        double[] ones = new double[values.length];
        Arrays.fill(ones, 1);
        double[] weights = covariance.solve(ones);
        return dot(weights, values) / dot(weights, ones);
    }

    private double[] anomalies(double mean) {
        double[] anomalies = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            anomalies[i] = values[i] - mean;
        }
        return anomalies;
    }

    private static double dot(double[] a, double[] b) {
        return Cholesky.dot(a, b, 0, a.length);
    }
}

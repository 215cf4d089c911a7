package org.fieldflux.flux.internal.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.gapfill.Filled;
import org.fieldflux.flux.internal.gapfill.MarginalDistribution;

/**
 * What each row adds to the variance of a sum of NEE, in (µmol/m²/s)². A measurement's error is the scatter of those made
 * in like weather (Hollinger and Richardson 2005), and neighbours' errors are correlated. A long gap's error is found by
 * filling others of its length nearby (after Richardson and Hollinger 2007).
 */
public final class SumErrors {

    private static final int LONG_GAP_DAYS = 2;
    private static final int TRIALS_EACH_WAY = 6;
    private static final int LEAST_TRIALS = 3;

    private final SiteSeries series;
    private final double[] kept;
    private final double[] random;
    private final double[] filling;
    private final List<LongGap> gaps = new ArrayList<>();

    /** Rows that share one error, with this standard deviation (µmol/m²/s). */
    private record LongGap(int from, int to, double error) {}

    SumErrors(SiteSeries series, double[] kept, Filled byMds) {
        this.series = series;
        this.kept = kept;
        random = new double[kept.length];
        filling = new double[kept.length];
        double dependence = dependence(new MarginalDistribution(series, Observable.NEE, kept));
        // A measurement's error counts once for itself, and again for each gap that it helps to fill.
        double reuse = 1 + (double) Moments.count(byMds.values()) / Math.max(1, Moments.count(kept));
        int gapStart = 0;
        for (int row = 0; row <= kept.length; row++) {
            if (row < kept.length && !Double.isNaN(byMds.spread()[row])) {
                double variance = dependence * byMds.spread()[row] * byMds.spread()[row];
                random[row] = Double.isNaN(kept[row]) ? 0 : variance;
                filling[row] = Double.isNaN(kept[row]) ? reuse * variance : 0;
            }
            if (row == kept.length || !Double.isNaN(kept[row])) {
                if (row - gapStart >= LONG_GAP_DAYS * series.perDay() && !Double.isNaN(byMds.values()[gapStart])) {
                    addLongGap(gapStart, row);
                }
                gapStart = row + 1;
            }
        }
    }

    // By how much correlation widens a long sum's variance: one and twice each correlation up to the first below zero.
    private double dependence(MarginalDistribution search) {
        double[] residuals = IntStream.range(0, kept.length)
                .mapToDouble(row -> {
                    MarginalDistribution.Estimate like = Double.isNaN(kept[row]) ? null : search.at(row);
                    return like == null || like.spread() == 0 ? Double.NaN : (kept[row] - like.mean()) / like.spread();
                })
                .toArray();
        double variance = meanProduct(residuals, 0);
        double factor = 1;
        for (int lag = 1; lag <= series.perDay() && meanProduct(residuals, lag) > 0; lag++) {
            factor += 2 * meanProduct(residuals, lag) / variance;
        }
        return factor;
    }

    private static double meanProduct(double[] values, int lag) {
        double sum = 0;
        int count = 0;
        for (int i = lag; i < values.length; i++) {
            double product = values[i] * values[i - lag];
            if (!Double.isNaN(product)) {
                sum += product;
                count++;
            }
        }
        return sum / count;
    }

    private void addLongGap(int from, int to) {
        int length = to - from;
        double[] biases = IntStream.rangeClosed(-TRIALS_EACH_WAY, TRIALS_EACH_WAY)
                .map(trial -> from + trial * (length / 2) + Integer.signum(trial) * (length / 2 + 7 * series.perDay()))
                .filter(start -> start != from && start >= 0 && start + length <= kept.length)
                .mapToDouble(start -> bias(start, start + length))
                .filter(Double::isFinite)
                .toArray();
        if (biases.length >= LEAST_TRIALS) {
            gaps.add(new LongGap(from, to, Math.sqrt(meanProduct(biases, 0))));
        }
    }

    // The mean error of filling these rows as if they were a gap; NaN unless a fifth of them can be checked.
    private double bias(int from, int to) {
        double[] blanked = kept.clone();
        Arrays.fill(blanked, from, to, Double.NaN);
        MarginalDistribution search = new MarginalDistribution(series, Observable.NEE, blanked);
        double[] errors = IntStream.range(from, to)
                .mapToDouble(row -> {
                    MarginalDistribution.Estimate like = Double.isNaN(kept[row]) ? null : search.at(row);
                    return like == null ? Double.NaN : like.mean() - kept[row];
                })
                .toArray();
        return 5 * Moments.count(errors) < errors.length ? Double.NaN : Moments.mean(errors);
    }

    /** The standard deviation of the sum over these rows that comes from the measurements' own errors. */
    public double random(int from, int to) {
        return Math.sqrt(Arrays.stream(random, from, to).sum());
    }

    /** That which the gaps add. */
    public double filling(int from, int to) {
        double ofLongGaps = gaps.stream()
                .mapToDouble(gap -> gap.error * Math.max(0, Math.min(to, gap.to) - Math.max(from, gap.from)))
                .map(error -> error * error)
                .sum();
        return Math.sqrt(Arrays.stream(filling, from, to).sum() + ofLongGaps);
    }
}

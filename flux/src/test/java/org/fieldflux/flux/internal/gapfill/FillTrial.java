package org.fieldflux.flux.internal.gapfill;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntPredicate;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;

/** Fills blanked measurements by both methods, and pools their errors. */
final class FillTrial {

    /** Filled minus true. */
    static final class Errors {
        private final DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        private double squares;

        void add(double error) {
            errors.accept(error);
            squares += error * error;
        }

        long count() {
            return errors.getCount();
        }

        double bias() {
            return errors.getAverage();
        }

        double rmse() {
            return Math.sqrt(squares / count());
        }
    }

    final Errors learned = new Errors();
    final Errors mds = new Errors();

    static double[] blanked(double[] values, IntPredicate rows) {
        return Courses.of(values.length, row -> rows.test(row) ? Double.NaN : values[row]);
    }

    static Filled fill(SiteSeries series, Observable variable, double[] measured) throws StepFailure {
        return LearnedFill.fill(
                series,
                variable,
                measured,
                MarginalDistribution.drivers(series),
                new MarginalDistribution(series, variable, measured).fillGaps());
    }

    /** One gap of 30 days, 3 of 7 days, 12 of a day and 300 of a record, apart, and each with a fifth of its data. */
    static BitSet randomMask(double[] measured, int day, Random random) {
        BitSet mask = new BitSet();
        for (int[] gaps : new int[][] {{1, 30 * day}, {3, 7 * day}, {12, day}, {300, 1}}) {
            int placed = 0;
            while (placed < gaps[0]) {
                int from = random.nextInt(measured.length - gaps[1]);
                int to = from + gaps[1];
                if (mask.get(from, to).isEmpty()
                        && 5 * Moments.count(Arrays.copyOfRange(measured, from, to)) >= gaps[1]) {
                    mask.set(from, to);
                    placed++;
                }
            }
        }
        return mask;
    }

    FillTrial run(SiteSeries series, Observable variable, double[] measured, double[] truth, IntPredicate mask)
            throws StepFailure {
        double[] left = blanked(measured, mask);
        Filled byMds = new MarginalDistribution(series, variable, left).fillGaps();
        Filled byTrees = LearnedFill.fill(series, variable, left, MarginalDistribution.drivers(series), byMds);
        for (int row = 0; row < truth.length; row++) {
            if (mask.test(row) && !Double.isNaN(truth[row] + byMds.values()[row])) {
                learned.add(byTrees.values()[row] - truth[row]);
                mds.add(byMds.values()[row] - truth[row]);
            }
        }
        return this;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "RMSE %.3f against MDS's %.3f, bias %+.2f against %+.2f",
                learned.rmse(),
                mds.rmse(),
                learned.bias(),
                mds.bias());
    }
}

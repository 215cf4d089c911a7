package org.fieldflux.flux.internal.gapfill;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Least-squares boosting of randomised regression trees. A tree is never stored: as it grows on a sample of the training
 * rows it carries all rows down with it, and adds its leaves to their estimates.
 *
 * @see "Friedman (2002), Comput. Stat. Data Anal. 38, 367-378"
 * @see "Geurts, Ernst and Wehenkel (2006), Mach. Learn. 63, 3-42"
 */
final class BoostedTrees {

    private static final int DEPTH = 7;
    private static final int LEAST_LEAF = 10;
    // Cuts tried at each node.
    private static final int CANDIDATES = 8;
    // The share of the training rows that one tree sees.
    private static final double SAMPLED = 0.5;
    // Each leaf counts so many more rows without misfit, which damps small leaves.
    private static final double LEAF_PRIOR = 10;

    private final List<Predictor> predictors;
    private final double[] target;
    private final double[] estimate;
    private final SplittableRandom random;
    private final double[] residual;
    private final int[] sample;
    private final int[] rows;
    private final int[] spare;
    private double rate;

    /** Will improve the estimate in place. */
    BoostedTrees(List<Predictor> predictors, double[] target, double[] estimate, long seed) {
        this.predictors = predictors;
        this.target = target;
        this.estimate = estimate;
        random = new SplittableRandom(seed);
        residual = new double[target.length];
        sample = new int[target.length];
        rows = new int[target.length];
        spare = new int[target.length];
    }

    /** Adds so many trees, each with this share of its leaves. Every training row must have a target. */
    void grow(int[] training, int trees, double share) {
        grow(training, trees, share, 0, rows.length);
    }

    /** Likewise, but learns from and changes only the rows from first up to end. */
    void grow(int[] training, int trees, double share, int first, int end) {
        int[] within =
                Arrays.stream(training).filter(row -> row >= first && row < end).toArray();
        rate = share;
        for (int tree = 0; tree < trees; tree++) {
            putInOrder(first, end);
            split(0, draw(within), first, end, 0);
        }
    }

    // Rows in order are read from memory in order.
    private void putInOrder(int first, int end) {
        for (int row = first; row < end; row++) {
            rows[row] = row;
        }
    }

    private int draw(int[] training) {
        int count = 0;
        for (int row : training) {
            sample[count] = row;
            residual[row] = target[row] - estimate[row];
            count += random.nextDouble() < SAMPLED ? 1 : 0;
        }
        return count;
    }

    // The node holds sample[from, to) and rows[first, end).
    private void split(int from, int to, int first, int end, int depth) {
        int count = to - from;
        double total = sum(from, to);
        Predictor best = null;
        int bestCut = 0;
        double bestGain = total * total / (count + LEAF_PRIOR);
        for (int i = 0; i < CANDIDATES && depth < DEPTH && count >= 2 * LEAST_LEAF; i++) {
            Predictor predictor = predictors.get(random.nextInt(predictors.size()));
            // Cuts at random make the sum of the trees smooth, where the best cuts would follow the noise.
            int cut = (predictor.at(sample[from + random.nextInt(count)])
                            + predictor.at(sample[from + random.nextInt(count)]))
                    / 2;
            double gain = gain(predictor, cut, from, to, total);
            if (gain > bestGain) {
                best = predictor;
                bestCut = cut;
                bestGain = gain;
            }
        }
        if (best == null) {
            add(first, end, rate * total / (count + LEAF_PRIOR));
            return;
        }
        int middle = divide(sample, from, to, best, bestCut);
        int border = divide(rows, first, end, best, bestCut);
        split(from, middle, first, border, depth + 1);
        split(middle, to, border, end, depth + 1);
    }

    private double sum(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += residual[sample[i]];
        }
        return sum;
    }

    private void add(int first, int end, double value) {
        for (int i = first; i < end; i++) {
            estimate[rows[i]] += value;
        }
    }

    // This loop and the next have no branch, as the processor could not foresee it.
    private double gain(Predictor predictor, int cut, int from, int to, double total) {
        int above = 0;
        double sum = 0;
        for (int i = from; i < to; i++) {
            int row = sample[i];
            int isAbove = (cut - predictor.at(row)) >>> 31;
            above += isAbove;
            sum += isAbove * residual[row];
        }
        int below = to - from - above;
        return Math.min(above, below) < LEAST_LEAF
                ? 0
                : sum * sum / (above + LEAF_PRIOR) + (total - sum) * (total - sum) / (below + LEAF_PRIOR);
    }

    private int divide(int[] members, int from, int to, Predictor predictor, int cut) {
        int border = from;
        int above = 0;
        for (int i = from; i < to; i++) {
            int row = members[i];
            int isAbove = (cut - predictor.at(row)) >>> 31;
            members[border] = row;
            spare[above] = row;
            above += isAbove;
            border += 1 - isAbove;
        }
        System.arraycopy(spare, 0, members, border, above);
        return border;
    }
}

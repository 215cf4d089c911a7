package org.fieldflux.flux.internal.gapfill;

import org.fieldflux.core.internal.sample.Moments;

/**
 * Carries a model's misfit from the measurements into the gaps beside them, as far as misfits are seen to persist.
 *
 * @see "Rauch, Tung and Striebel (1965), AIAA J. 3, 1445-1450"
 */
final class Persistence {

    private Persistence() {}

    /**
     * The expected misfit in every row, if it is noise plus a part whose correlation decays exponentially.
     *
     * @param misfit NaN in the gaps
     * @param rows the decay's time constant
     * @param lag at which the covariance tells the size of that part
     */
    static double[] expected(double[] misfit, double rows, int lag) {
        int size = misfit.length;
        double[] level = new double[size];
        double total = Moments.variance(misfit);
        double lasting = Math.min(0.9 * total, Moments.covariance(misfit, misfit, 0, size, lag) * Math.exp(lag / rows));
        if (!(lasting > 0)) {
            return level;
        }
        double kept = Math.exp(-1 / rows);
        double renewed = lasting * (1 - kept * kept);
        double[] variance = new double[size];
        for (int row = 0; row < size; row++) {
            level[row] = row == 0 ? 0 : kept * level[row - 1];
            variance[row] = row == 0 ? lasting : kept * kept * variance[row - 1] + renewed;
            if (!Double.isNaN(misfit[row])) {
                double gain = variance[row] / (variance[row] + total - lasting);
                level[row] += gain * (misfit[row] - level[row]);
                variance[row] *= 1 - gain;
            }
        }
        for (int row = size - 2; row >= 0; row--) {
            double gain = kept * variance[row] / (kept * kept * variance[row] + renewed);
            level[row] += gain * (level[row + 1] - kept * level[row]);
        }
        return level;
    }
}

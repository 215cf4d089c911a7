package org.fieldflux.flux.internal.lag;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Takes up the part of a sample by which an analyser is out of step with its sonic. Left alone, that costs a low tower
 * up to 1 % of its flux at 10 Hz, and linear interpolation would cost as much again by smoothing. A windowed sinc turns
 * the phase and leaves the amplitude: within 2 % up to 0.7 of the Nyquist frequency.
 */
public final class FractionalDelay {

    private static final int REACH = 6;
    // Delays are rounded to this fraction of a sample, so one of less than half of it changes nothing.
    private static final int STEPS = 32;
    private static final double[][] WEIGHTS = IntStream.rangeClosed(-STEPS, STEPS)
            .mapToObj(step -> weights((double) step / STEPS))
            .toArray(double[][]::new);

    private FractionalDelay() {}

    /**
     * The series at its slots' own times. A missing sample stays missing.
     *
     * @param late by what share of a slot each sample was taken after its slot's time, from -1 to 1
     */
    public static double[] undo(double[] values, IntToDoubleFunction late) {
        double[] shifted = values.clone();
        double[] around = new double[2 * REACH + 1];
        for (int i = 0; i < values.length; i++) {
            double own = late.applyAsDouble(i);
            int step = (int) Math.round(STEPS * Math.max(-1, Math.min(1, own)));
            if (step == 0 || Double.isNaN(values[i])) {
                continue;
            }
            around[REACH] = values[i];
            gather(values, late, i, -1, around);
            gather(values, late, i, 1, around);
            double[] weights = WEIGHTS[STEPS + step];
            double sum = 0;
            for (int k = 0; k < around.length; k++) {
                sum += weights[k] * around[k];
            }
            shifted[i] = sum;
        }
        return shifted;
    }

    // A neighbour that is missing, or beyond a slip of the pairing, is stood in for by the one before it.
    private static void gather(double[] values, IntToDoubleFunction late, int centre, int direction, double[] around) {
        double own = late.applyAsDouble(centre);
        double last = values[centre];
        for (int k = 1; k <= REACH; k++) {
            int at = centre + direction * k;
            if (at >= 0
                    && at < values.length
                    && !Double.isNaN(values[at])
                    && Math.abs(late.applyAsDouble(at) - own) < 0.5) {
                last = values[at];
            }
            around[REACH + direction * k] = last;
        }
    }

    // Lanczos's window, scaled to keep the mean.
    private static double[] weights(double late) {
        double[] weights = IntStream.rangeClosed(-REACH, REACH)
                .mapToDouble(k -> Math.abs(k + late) < REACH ? sinc(k + late) * sinc((k + late) / REACH) : 0)
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }
}

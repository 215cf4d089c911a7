package org.fieldflux.daq.internal.clock;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;

/**
 * A period's slots. The first instrument placed on it sets each slot's exact time, and the others give the sample nearest
 * to that.
 */
public final class TimeAxis {

    /** A slot that no sample is near. */
    public static final int EMPTY = -1;

    private final long start;
    private final double interval;

    // How far (µs) the first instrument's sample lies from each slot's even time.
    private final double[] phase;
    private boolean phased;

    public TimeAxis(Period period, double rate) {
        start = Micros.of(period.start());
        interval = Micros.PER_SECOND / rate;
        phase = new double[period.sampleCount(rate)];
    }

    /** For each slot, the index of the sample in it. Where the clock went over a time twice, the first pass stands. */
    public int[] place(long[] times, IntPredicate wanted) {
        int[] chosen = new int[phase.length];
        Arrays.fill(chosen, EMPTY);
        for (int i = 0; i < times.length; i++) {
            int near = Math.max(0, Math.min(phase.length - 1, slotAt((double) (times[i] - start))));
            int slot = slotAt(times[i] - start - phase[near]);
            if (slot < 0 || slot >= chosen.length || !wanted.test(i)) {
                continue;
            }
            int rival = chosen[slot];
            if (rival == EMPTY
                    || (rival == i - 1 && Math.abs(miss(times[i], slot)) < Math.abs(miss(times[rival], slot)))) {
                chosen[slot] = i;
            }
        }
        for (int slot = 0; !phased && slot < phase.length; slot++) {
            phase[slot] = chosen[slot] != EMPTY ? miss(times[chosen[slot]], slot) : slot > 0 ? phase[slot - 1] : 0;
        }
        phased = true;
        return chosen;
    }

    /** By what share of a slot each chosen sample was taken later than the first instrument's; in an empty slot, as in the last. */
    public double[] skew(long[] times, int[] chosen) {
        double[] skew = new double[chosen.length];
        Arrays.setAll(
                skew,
                slot -> chosen[slot] == EMPTY
                        ? skew[Math.max(0, slot - 1)]
                        : miss(times[chosen[slot]], slot) / interval);
        return skew;
    }

    private int slotAt(double sinceStart) {
        return (int) Math.round(sinceStart / interval) - 1;
    }

    private double miss(long time, int slot) {
        return time - start - (slot + 1) * interval - phase[slot];
    }
}

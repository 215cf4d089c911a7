package org.fieldflux.daq.internal.clock;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldflux.daq.internal.driver.Driver;

/** How many records an instrument sent from each received one to the next, as its counter tells. */
final class RecordNumbers {

    /** The counter jumped, or there was a long silence: the instrument may have restarted. */
    static final int UNKNOWN = 0;

    /** The shortest count at which a counter starts again. */
    static final int WRAP = 64;

    // How much sooner (µs) than its count allows a record may seem to come, through jitter alone.
    private static final long JITTER = 250_000;

    private RecordNumbers() {}

    /** The step that leads to each record. Without a counter it is 1, and losses show only in the arrival times. */
    static int[] steps(long[] arrivals, double[] counters, Driver.Counting counting, double interval) {
        double perRecord = counting == Driver.Counting.CLOCK ? countsPerRecord(counters) : 1;
        int[] steps = new int[arrivals.length];
        for (int i = 1; i < steps.length; i++) {
            double counted = (counters[i] - counters[i - 1]) / perRecord;
            long step = counting == Driver.Counting.NONE || Double.isNaN(counted)
                    ? 1
                    : counting == Driver.Counting.RECORDS
                            ? Math.floorMod(Math.round(counted), WRAP)
                            : Math.round(counted);
            long elapsed = arrivals[i] - arrivals[i - 1];
            boolean possible = step >= 1 && step < WRAP && elapsed >= 0 && (step - 1) * interval <= elapsed + JITTER;
            steps[i] = possible ? (int) step : UNKNOWN;
            // A garbled count shows as a leap followed by a step back.
            if (steps[i] == UNKNOWN && steps[i - 1] > 1) {
                steps[i - 1] = UNKNOWN;
            }
        }
        return steps;
    }

    // Models differ in their clocks' rates, so the usual step is taken from the data.
    private static double countsPerRecord(double[] counters) {
        double[] steps = IntStream.range(1, counters.length)
                .mapToDouble(i -> counters[i] - counters[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        if (steps.length == 0) {
            return Double.NaN;
        }
        double usual = steps[steps.length / 4];
        return Arrays.stream(steps)
                .filter(step -> Math.abs(step - usual) < usual / 2)
                .average()
                .orElse(usual);
    }
}

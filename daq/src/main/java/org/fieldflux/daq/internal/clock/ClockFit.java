package org.fieldflux.daq.internal.clock;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.sample.Timing;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.driver.Driver;

/**
 * Recovers when an instrument sent its records. It sends them evenly by its own clock, and the way to the computer can
 * only delay them. So the sending times lie on the straight line under the arrival times, until records are lost
 * uncounted or a clock jumps; there a new line begins.
 */
public final class ClockFit {

    /** The longest stall (µs) in delivery that is told from a loss. A fit wants this much data on either side. */
    public static final long MARGIN = 5 * Micros.PER_SECOND;

    // A shorter stretch (µs) shows more jitter than drift.
    private static final double SHORTEST_FOR_DRIFT = 10e6;
    private static final double GREATEST_DRIFT = 0.01;
    private static final double USUAL_DRIFT = 0.001;

    // Further than this from the stated rate, the setting is wrong rather than the clock.
    private static final double RATE_TOLERANCE = 0.2;

    // With a counter, a change of delay smaller than this (µs) is the link's doing.
    private static final double LEAST_CLOCK_JUMP = 50_000;

    // The least lateness is known to this share of an interval.
    private static final double LEVEL_ERROR = 0.25;
    // After a longer gap, an instrument without a counter may have restarted out of step.
    private static final int MOST_LOST_IN_STEP = 3;

    private final long[] arrivals;
    private final int[] steps;
    private final long[] numbers;
    private final boolean counted;
    private final double interval;
    private final double[] lateness;
    private final long[] times;

    /**
     * Fits records that arrived at these times (Unix µs).
     *
     * @param counters NaN where a record has none
     * @param rate the stated records a second
     */
    public ClockFit(long[] arrivals, double[] counters, Driver.Counting counting, double rate) {
        this.arrivals = arrivals;
        double stated = Micros.PER_SECOND / rate;
        steps = RecordNumbers.steps(arrivals, counters, counting, stated);
        numbers = new long[arrivals.length];
        count();
        double measured = measuredInterval((int) Math.ceil(MARGIN / stated));
        interval = Math.abs(measured / stated - 1) > RATE_TOLERANCE ? measured : stated;
        lateness = new double[arrivals.length];
        measureLateness();
        times = new long[arrivals.length];
        counted = counting != Driver.Counting.NONE && Moments.count(counters) > 0;
        if (!counted) {
            findLosses();
            count();
            measureLateness();
        }
        fitStretches(Math.max(interval / 2, counted ? LEAST_CLOCK_JUMP : 0));
    }

    private void count() {
        for (int i = 1; i < numbers.length; i++) {
            numbers[i] = numbers[i - 1] + Math.max(1, steps[i]);
        }
    }

    private void measureLateness() {
        Arrays.setAll(lateness, i -> arrivals[i] - arrivals[0] - numbers[i] * interval);
    }

    // Without a counter, a lost record shows as all later ones being late by an interval.
    private void findLosses() {
        double[] floor = floorAhead();
        double creep = USUAL_DRIFT * interval + slowness(floor);
        double level = Double.POSITIVE_INFINITY;
        for (int i = 0; i < floor.length; i++) {
            long lost = steps[i] == RecordNumbers.UNKNOWN ? 0 : (long) ((floor[i] - level) / interval + LEVEL_ERROR);
            if (lost > 0) {
                steps[i] = lost > MOST_LOST_IN_STEP ? RecordNumbers.UNKNOWN : 1 + (int) lost;
                level += lost * interval;
            }
            level = steps[i] == RecordNumbers.UNKNOWN ? floor[i] : Math.min(level + creep, floor[i]);
        }
    }

    // By how much (µs) each record is later than the one before, where none is lost. Most strides hold no loss.
    private double slowness(double[] floor) {
        int stride = 32;
        double[] rises = IntStream.range(1, floor.length / stride)
                .mapToDouble(k -> (floor[k * stride] - floor[(k - 1) * stride]) / stride)
                .sorted()
                .toArray();
        double median = rises.length == 0 ? 0 : rises[rises.length / 2];
        return median > 0 && median <= GREATEST_DRIFT * interval ? median : 0;
    }

    /** When each record was sent (Unix µs), later by the link's least delay. */
    public long[] times() {
        return times;
    }

    /** The stated rate (Hz), unless the records plainly come at another. */
    public double rate() {
        return Micros.PER_SECOND / interval;
    }

    /** How the records that were sent after one time and up to another (Unix µs) came in. */
    public Timing timing(long from, long to) {
        int received = 0;
        long lost = 0;
        double delays = 0;
        double squares = 0;
        double nominal = 0;
        double actual = 0;
        for (int i = 0; i < times.length; i++) {
            if (times[i] <= from || times[i] > to) {
                continue;
            }
            double delay = (arrivals[i] - times[i]) / 1e6;
            delays += delay;
            squares += delay * delay;
            if (received++ > 0 && times[i - 1] > from) {
                long gap = times[i] - times[i - 1];
                long step = steps[i] != RecordNumbers.UNKNOWN ? steps[i] : Math.max(1, Math.round(gap / interval));
                // Counters are compared only up to their shortest wrap, which a long gap goes round more than once.
                lost += step
                        - 1
                        + RecordNumbers.WRAP * Math.max(0, Math.round((gap / interval - step) / RecordNumbers.WRAP));
                // A restart or a jump of the clock is no drift.
                if (steps[i] != RecordNumbers.UNKNOWN && Math.abs(gap - step * interval) < interval / 2) {
                    nominal += step * interval;
                    actual += gap;
                }
            }
        }
        double drift = actual < SHORTEST_FOR_DRIFT ? Double.NaN : nominal / actual - 1;
        double mean = delays / received;
        return new Timing(
                drift,
                Math.sqrt(Math.max(0, squares / received - mean * mean)),
                Math.min(1, received * interval / (to - from) / (Double.isNaN(drift) ? 1 : 1 + drift)),
                received == 0 ? Double.NaN : lost);
    }

    private double measuredInterval(int span) {
        double[] intervals = IntStream.range(1, (arrivals.length - 1) / span + 1)
                .map(k -> k * span)
                .mapToDouble(i -> (double) (arrivals[i] - arrivals[i - span]) / (numbers[i] - numbers[i - span]))
                .sorted()
                .toArray();
        double median = intervals.length < 3 ? Double.NaN : intervals[intervals.length / 2];
        return median > 0 ? median : Double.NaN;
    }

    private void fitStretches(double leastJump) {
        double[] floor = floorAhead();
        int start = 0;
        int settled = -1;
        for (int i = 1; i < arrivals.length; i++) {
            while (settled + 1 < i && arrivals[settled + 1] < arrivals[i] - MARGIN) {
                settled++;
            }
            boolean rose = floor[i] - floor[i - 1] > leastJump;
            boolean fell = settled >= start && floor[settled] - lateness[i] > leastJump;
            if (rose || fell || steps[i] == RecordNumbers.UNKNOWN) {
                fitLine(start, i);
                start = i;
                settled = i - 1;
            }
        }
        if (start < arrivals.length) {
            fitLine(start, arrivals.length);
        }
    }

    // The least lateness among each record and those that arrive within the margin after it.
    private double[] floorAhead() {
        double[] floor = new double[arrivals.length];
        int[] candidates = new int[arrivals.length];
        int oldest = 0;
        int end = 0;
        for (int i = arrivals.length - 1; i >= 0; i--) {
            while (end > oldest && lateness[candidates[end - 1]] >= lateness[i]) {
                end--;
            }
            candidates[end++] = i;
            while (arrivals[candidates[oldest]] > arrivals[i] + MARGIN) {
                oldest++;
            }
            floor[i] = lateness[candidates[oldest]];
            oldest = steps[i] == RecordNumbers.UNKNOWN ? end : oldest;
        }
        return floor;
    }

    private void fitLine(int from, int to) {
        double drift = (numbers[to - 1] - numbers[from]) * interval < SHORTEST_FOR_DRIFT ? 0 : slopeBelow(from, to);
        double slope = Math.abs(drift) <= GREATEST_DRIFT * interval ? drift : 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = Math.min(least, lateness[i] - slope * numbers[i]);
        }
        for (int i = from; i < to; i++) {
            times[i] = arrivals[0] + Math.round(numbers[i] * (interval + slope) + least);
        }
    }

    // Of all lines under the points, the closest to them is the edge of their lower hull that spans their middle
    // (Moon, Skelly and Towsley 1999, Proc. IEEE INFOCOM, 227-234).
    private double slopeBelow(int from, int to) {
        int[] hull = new int[to - from];
        int size = 0;
        for (int i = from; i < to; i++) {
            while (size >= 2 && slope(hull[size - 2], hull[size - 1]) >= slope(hull[size - 1], i)) {
                size--;
            }
            hull[size++] = i;
        }
        int edge = 1;
        while (hull[edge] < (from + to) / 2) {
            edge++;
        }
        return slope(hull[edge - 1], hull[edge]);
    }

    private double slope(int a, int b) {
        return (lateness[b] - lateness[a]) / (numbers[b] - numbers[a]);
    }
}

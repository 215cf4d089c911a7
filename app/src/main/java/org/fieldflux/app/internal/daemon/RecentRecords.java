package org.fieldflux.app.internal.daemon;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.clock.ClockFit;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.daq.internal.recording.LiveInstrument;

/** One instrument's last ten seconds, or its last ten records if it is slow. Times are Unix µs. */
final class RecentRecords {

    private static final long SHORTEST_WINDOW = 10 * Micros.PER_SECOND;
    private static final int LEAST_RECORDS = 10;

    private final Connection connection;
    private final int counter;
    private final long window;
    private final Deque<LiveInstrument.Sample> samples = new ArrayDeque<>();
    private long steadySince;

    RecentRecords(Connection connection) {
        this.connection = connection;
        counter = connection.driver().quantities().indexOf(Quantity.COUNTER);
        window = Math.max(
                SHORTEST_WINDOW,
                Math.round(LEAST_RECORDS * 1e6 / connection.instrument().rate()));
    }

    void add(LiveInstrument.Sample sample) {
        // What came before the clock went back cannot be compared with this.
        if (!samples.isEmpty() && sample.arrival() < samples.getLast().arrival()) {
            samples.clear();
        }
        if (samples.isEmpty()
                || sample.arrival() - samples.getLast().arrival()
                        > Math.max(1.5e6, 5e6 / connection.instrument().rate())) {
            steadySince = sample.arrival();
        }
        samples.add(sample);
    }

    void forgetOld(long now) {
        while (!samples.isEmpty() && Math.abs(now - samples.getFirst().arrival()) > window) {
            samples.removeFirst();
        }
    }

    /** Whether records have come without a break for the whole window, so that their rate is the instrument's. */
    boolean isSteady() {
        return !samples.isEmpty() && samples.getLast().arrival() - steadySince >= window;
    }

    /** Records a second. */
    double rate(long now) {
        long span = samples.size() < 2
                ? 0
                : Math.max(now, samples.getLast().arrival())
                        - samples.getFirst().arrival();
        return span > 0 ? (samples.size() - 1) * 1e6 / span : 0;
    }

    /** The percentage of records lost between the first and the last; NaN if that cannot be told. */
    double loss() {
        if (samples.size() < LEAST_RECORDS / 2 || !connection.driver().isRegular()) {
            return Double.NaN;
        }
        long[] arrivals =
                samples.stream().mapToLong(LiveInstrument.Sample::arrival).toArray();
        double[] counters = values(counter);
        double lost = new ClockFit(
                        arrivals,
                        counters,
                        connection.driver().counting(),
                        connection.instrument().rate())
                .timing(Long.MIN_VALUE / 2, Long.MAX_VALUE / 2)
                .lost();
        return 100 * lost / (lost + arrivals.length);
    }

    Stream<double[]> records() {
        return samples.stream().map(LiveInstrument.Sample::values);
    }

    /** Of the quantity at this place among the driver's; all NaN for -1. */
    double[] values(int quantity) {
        return samples.stream()
                .mapToDouble(sample -> quantity < 0 ? Double.NaN : sample.values()[quantity])
                .toArray();
    }
}

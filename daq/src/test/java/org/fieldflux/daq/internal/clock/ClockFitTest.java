package org.fieldflux.daq.internal.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.testkit.Needs;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;

class ClockFitTest {

    private static final long START = 1_780_000_000_000_000L;

    /** An instrument whose true sending times are known. */
    private record Link(List<Long> sent, List<Long> arrivals, List<Double> counters) {

        static Link of(long seed, Driver.Counting counting, double drift, double loss) {
            Random random = new Random(seed);
            Link link = new Link(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            long arrival = 0;
            for (int n = 0; n < 18_000; n++) {
                long sent = START + Math.round(n * 1e5 * (1 + drift));
                // One stall of eight seconds, after which the buffered records come at once.
                long earliest = n >= 9000 && n < 9080 ? START + Math.round(9080 * 1e5 * (1 + drift)) : sent;
                arrival = Math.max(arrival, earliest + random.nextInt(30_000));
                if (random.nextDouble() >= loss || (n >= 8900 && n < 9200)) {
                    link.sent.add(sent);
                    link.arrivals.add(arrival);
                    link.counters.add(
                            switch (counting) {
                                case NONE -> Double.NaN;
                                case RECORDS -> (double) (n % 256);
                                case CLOCK -> Math.floor(n * 15.259);
                            });
                }
            }
            return link;
        }

        ClockFit fit(Driver.Counting counting, double rate) {
            return new ClockFit(
                    arrivals.stream().mapToLong(x -> x).toArray(),
                    counters.stream().mapToDouble(x -> x).toArray(),
                    counting,
                    rate);
        }

        long worstError(Driver.Counting counting) {
            long[] times = fit(counting, 10).times();
            return IntStream.range(0, times.length)
                    .mapToLong(i -> Math.abs(times[i] - sent.get(i)))
                    .max()
                    .orElseThrow();
        }
    }

    @Property(seed = "7", tries = 24)
    void jitterDriftStallsAndLossLeaveSampleTimesTrue(
            @ForAll Driver.Counting counting, @ForAll long seed, @ForAll @IntRange(min = -200, max = 200) int ppm) {
        // Without a counter, a lone record between two losses is known only to within the jitter.
        assertThat(Link.of(seed, counting, ppm * 1e-6, 0.01).worstError(counting))
                .isLessThan(counting == Driver.Counting.NONE ? 30_000 : 1000);
    }

    @Test
    void aGarbledCountMovesNoOtherRecord() {
        Link link = Link.of(1, Driver.Counting.CLOCK, 0, 0);
        link.counters.set(4000, link.counters.get(4000) + 30);
        link.counters.set(5000, 7.0);
        assertThat(link.worstError(Driver.Counting.CLOCK)).isLessThan(30_000);
    }

    @Test
    void aWrongRateIsNoticed() {
        assertThat(Link.of(1, Driver.Counting.NONE, 0, 0)
                        .fit(Driver.Counting.NONE, 20)
                        .rate())
                .isCloseTo(10, withinPercentage(1));
    }

    @Test
    void aRealUsbAdaptersBunchedArrivalsBecomeEven() {
        long[] arrivals = Table.tsv(Needs.reference("instruments/captures/csat3b_ascii_50hz.times.tsv")).rows().stream()
                .mapToLong(row -> Long.parseLong(row.text("unix_us")))
                .toArray();
        double[] counters = IntStream.range(0, arrivals.length)
                .mapToDouble(n -> (n + 11) % 256)
                .toArray();
        long[] times = new ClockFit(arrivals, counters, Driver.Counting.RECORDS, 50).times();
        assertThat(IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1]))
                .allSatisfy(step -> assertThat(step).isBetween(19_990L, 20_010L));
    }

    @Test
    void samplesArePairedByTimeAndNotByRow() {
        Instant start = Micros.toInstant(START);
        TimeAxis axis = new TimeAxis(new Period(start, start.plusSeconds(4)), 1);
        assertThat(axis.place(at(0.4, 1.4, 2.4, 3.4, 4.4), any -> true)).containsExactly(1, 2, 3, 4);
        // 1.7 s is nearest the first instrument's 1.4 s, although it is nearer to the even 2 s than to 1 s.
        assertThat(axis.place(at(1.7, 3.7, 4.7), any -> true)).containsExactly(0, TimeAxis.EMPTY, 1, 2);
    }

    private static long[] at(double... seconds) {
        return Arrays.stream(seconds)
                .mapToLong(second -> START + Math.round(second * 1e6))
                .toArray();
    }

    @Property(seed = "5", tries = 20)
    void aGapOfAnyLengthIsCountedInFull(
            @ForAll Driver.Counting counting, @ForAll @IntRange(min = 1, max = 700) int length) {
        Link link = Link.of(1, counting, 1e-4, 0);
        Stream.of(link.sent, link.arrivals, link.counters)
                .forEach(all -> all.subList(3000, 3000 + length).clear());

        assertThat(link.fit(counting, 10).timing(START, START + 800_000_000).lost())
                .isEqualTo(length);
    }
}

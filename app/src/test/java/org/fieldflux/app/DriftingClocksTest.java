package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Appender;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveLock;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.simulation.FrameFormat;
import org.fieldflux.daq.internal.simulation.Reading;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Half an hour of air that is known at every instant, measured twice: by instruments in perfect step, and by ones whose
 * clocks are 200 ppm apart, whose records are up to 30 ms late, and of which each loses one in a hundred. The air has no spikes,
 * and is not despiked: which of its peaks are cut would differ between any two samplings.
 */
class DriftingClocksTest {

    private static final Instant START = Instant.parse("2026-06-07T12:00:00Z");
    private static final int WAVES = 150;

    @TempDir
    Path folder;

    /** Waves with the surface layer's spectrum at a height (m) in a wind of 3 m/s (Kaimal et al. 1972), up to 5 Hz. */
    private static final class Eddies {
        private final double[] turning = new double[WAVES];
        private final double[][] size = new double[2][WAVES];
        private final double[][] phase = new double[2][WAVES];

        Eddies(double height, Random random) {
            for (int k = 0; k < WAVES; k++) {
                double frequency = 0.003 * Math.pow(5 / 0.003, (k + random.nextDouble()) / WAVES);
                double scaled = frequency * height / 3;
                turning[k] = 2 * Math.PI * frequency;
                size[0][k] = Math.sqrt(scaled / (1 + 5.3 * Math.pow(scaled, 5.0 / 3)) / 8);
                // Scalars hold more of their variance in large eddies, and the cospectrum falls off faster still.
                size[1][k] = 1.5 * size[0][k] / Math.pow(1 + 2 * scaled, 0.4);
                double correlation = 0.8 / Math.pow(1 + 8 * scaled, 2.0 / 3);
                phase[0][k] = 2 * Math.PI * random.nextDouble();
                phase[1][k] = phase[0][k] + (random.nextBoolean() ? 1 : -1) * Math.acos(correlation);
            }
        }

        double vertical(double second) {
            return at(0, second);
        }

        double scalar(double second) {
            return at(1, second);
        }

        private double at(int signal, double second) {
            double sum = 0;
            for (int k = 0; k < WAVES; k++) {
                sum += size[signal][k] * Math.cos(turning[k] * second + phase[signal][k]);
            }
            return sum;
        }
    }

    private record Faults(double drift, int jitterMicros, double loss) {}

    private Table.Row measure(
            String name, Eddies air, FrameFormat sonic, int rate, Faults ofSonic, Faults ofAnalyser, Random random)
            throws IOException {
        Path station =
                Files.writeString(Files.createDirectories(folder.resolve(name)).resolve("station.toml"), """
                site = { name = 'drift', latitude = 45, longitude = 0, altitude = 0, utc_offset = 0, canopy_height = 0 }
                archive.directory = 'data'
                instrument = [
                  { name = 'sonic', model = '%s', port = 'a', baud = 115200, rate = %d, height = 3 },
                  { name = 'irga', model = 'li-7500', port = 'b', baud = 115200, rate = %d, height = 3 },
                ]
                flux = { despiking = 'none', start = 2026-06-07 12:00:00, end = 2026-06-07 12:30:00 }
                """.formatted(
                                sonic == FrameFormat.CSAT3B ? "csat3b" : "gill-windmaster", rate, rate));
        try (ArchiveLock lock = new ArchiveLock(new Archive(station.resolveSibling("data")))) {
            play(
                    lock.appender("sonic", ""),
                    sonic,
                    rate,
                    sonic == FrameFormat.CSAT3B ? 0 : 0.05,
                    ofSonic,
                    random,
                    second -> {
                        double up = air.vertical(second);
                        return new Reading(
                                3 - 0.3 * up,
                                0.2 * Math.sin(second),
                                0.4 * up,
                                20 + 0.3 * air.scalar(second),
                                0,
                                0,
                                0,
                                0);
                    });
            play(lock.appender("irga", ""), FrameFormat.LI7500_LABELLED, rate, 0.186, ofAnalyser, random, second -> {
                double scalar = air.scalar(second);
                return new Reading(0, 0, 0, 0, 16 - 0.1 * scalar, 500 + 20 * scalar, 20, 101);
            });
        }
        Run.ok("process", station, "--out", station.resolveSibling("out"));
        return Table.csv(station.resolveSibling("out").resolve("fluxes.csv"))
                .rows()
                .get(0);
    }

    private static void play(
            Appender appender,
            FrameFormat format,
            int rate,
            double delay,
            Faults faults,
            Random random,
            DoubleFunction<Reading> air)
            throws IOException {
        Deque<Entry> entries = new ArrayDeque<>();
        long arrival = 0;
        double phase = faults.drift == 0 ? 0 : random.nextDouble() / rate;
        for (int n = 0; n < 1820 * rate; n++) {
            double second = -10 + phase + n / (rate * (1 + faults.drift));
            arrival = Math.max(
                    arrival,
                    Micros.of(START) + Math.round(1e6 * (second + delay)) + random.nextInt(faults.jitterMicros + 1));
            if (random.nextDouble() >= faults.loss) {
                entries.add(new Entry(
                        Entry.Type.DATA, arrival, ByteBuffer.wrap(format.encode(air.apply(second), n, rate))));
            }
        }
        try (appender) {
            appender.append(entries);
        }
    }

    @ParameterizedTest
    @MethodSource("towers")
    void theFluxStaysWithinHalfAPercent(FrameFormat sonic, int rate, double height, long seed) throws IOException {
        Random random = new Random(seed);
        Eddies air = new Eddies(height, random);
        Faults none = new Faults(0, 0, 0);
        double sign = seed % 2 == 0 ? 1 : -1;

        Table.Row ideal = measure("ideal", air, sonic, rate, none, none, random);
        Table.Row real = measure(
                "real",
                air,
                sonic,
                rate,
                new Faults(sign * 50e-6, 30_000, 0.01),
                new Faults(sign * -150e-6, 30_000, 0.01),
                random);

        System.out.printf(
                Locale.ROOT,
                "%d Hz, %.0f m: FC is off by %.3f %%%n",
                rate,
                height,
                100 * (real.number("FC") / ideal.number("FC") - 1));
        for (String flux : List.of("FC", "LE", "H")) {
            assertThat(real.number(flux)).as(flux).isCloseTo(ideal.number(flux), withinPercentage(0.5));
        }
        assertThat(real.number("W_CLOCK_DRIFT")).isCloseTo(sign * 50, within(5.0));
        assertThat(real.number("CO2_CLOCK_DRIFT")).isCloseTo(sign * -150, within(5.0));
        for (String variable : List.of("W", "CO2")) {
            // An even spread over 30 ms has this standard deviation.
            assertThat(real.number(variable + "_JITTER")).isCloseTo(30 / Math.sqrt(12), within(0.3));
            assertThat(real.number(variable + "_RECEIVED")).isCloseTo(99, within(0.3));
            assertThat(real.number(variable + "_LOST"))
                    .isCloseTo(1800.0 * rate * (1 - real.number(variable + "_RECEIVED") / 100), within(5.0));
            assertThat(ideal.number(variable + "_LOST")).isZero();
        }
    }

    // -Dseeds=20 gives the figures of docs/time.md.
    static Stream<Arguments> towers() {
        return IntStream.range(0, 3)
                .boxed()
                .flatMap(kind -> IntStream.range(0, Integer.getInteger("seeds", 4))
                        .mapToObj(i -> Arguments.of(
                                i / 2 % 2 == 0 ? FrameFormat.CSAT3B : FrameFormat.WINDMASTER,
                                kind == 0 ? 20 : 10,
                                kind < 2 ? 3 : 10,
                                20 * kind + i)));
    }
}

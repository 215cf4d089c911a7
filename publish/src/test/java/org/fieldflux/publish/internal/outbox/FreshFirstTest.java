package org.fieldflux.publish.internal.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldflux.publish.internal.Samples.flux;
import static org.fieldflux.publish.internal.Samples.live;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FreshFirstTest {

    @TempDir
    Path directory;

    @BeforeTry
    void createDirectory() throws IOException {
        directory = Files.createTempDirectory("outbox");
    }

    @AfterTry
    void deleteDirectory() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }

    private void attempt(Outbox outbox, Recipient server, int times) {
        Delivery delivery = new Delivery(outbox, server, new Troubles("server", directory));
        for (int i = 0; i < times && outbox.backlog() > 0; i++) {
            assertThat(delivery.attempt()).isZero();
        }
    }

    @Test
    void theNewestOfBothQueuesGoFirstAndNewPointsKeepOvertaking() throws IOException {
        Recipient server = new Recipient(2);
        try (Outbox outbox = Outbox.open(directory)) {
            outbox.append(live(0, 6));
            outbox.append(IntStream.range(0, 5).mapToObj(i -> flux(i, i)).toList());
            attempt(outbox, server, 3);
            outbox.append(live(6, 7));
            attempt(outbox, server, 99);
        }
        assertThat(server.points)
                .containsExactly(
                        flux(3, 3),
                        flux(4, 4),
                        live(4),
                        live(5),
                        flux(0, 0),
                        flux(1, 1),
                        live(6),
                        flux(2, 2),
                        live(0),
                        live(1),
                        live(2),
                        live(3));
        assertThat(server.late).containsExactly(flux(0, 0), flux(1, 1), flux(2, 2), live(0), live(1), live(2), live(3));
    }

    // Times are drawn from a few, as after steps of the clock; a point's value is its place in the order of storing.
    @Property(tries = 40, seed = "5")
    void noVersionFollowsALaterOneAndTheLastAlwaysArrives(
            @ForAll @Size(max = 25) List<@IntRange(min = -5, max = 12) Integer> steps, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        Recipient server = new Recipient(3);
        Map<String, Double> last = new HashMap<>();
        Outbox outbox = Outbox.open(directory);
        double version = 0;
        for (int step : steps) {
            if (step > 0) {
                List<Point> points = new ArrayList<>();
                for (int i = 0; i < step; i++) {
                    points.add(new Point(
                            random.nextBoolean() ? Measurement.FLUX : Measurement.LIVE,
                            Instant.ofEpochSecond(random.nextInt(12)),
                            "larch",
                            null,
                            List.of(new Field("n", version))));
                    last.put(key(points.get(i)), version++);
                }
                outbox.append(points);
            } else if (step < -1) {
                attempt(outbox, server, -step - 1);
            } else {
                outbox.close();
                outbox = Outbox.open(directory);
            }
        }
        attempt(outbox, server, 999);
        outbox.close();

        Map<String, Double> stored = new HashMap<>();
        for (Point point : server.points) {
            double value = point.fields().get(0).value();
            assertThat(value).isGreaterThan(stored.getOrDefault(key(point), -1.0));
            stored.put(key(point), value);
        }
        assertThat(stored).isEqualTo(last);
    }

    private static String key(Point point) {
        return point.measurement() + " " + point.time();
    }

    @Test
    void whenTooManyHaveGoneAheadTheyAreSentAgainAndNoneIsLost() throws IOException {
        Recipient server = new Recipient(500);
        int count = DiskQueue.MOST_AHEAD + 1000;
        try (Outbox outbox = Outbox.open(directory)) {
            outbox.append(live(0, 200));
            for (int next = 200; next < count; next += Outbox.NEWEST) {
                outbox.append(live(next, next + Outbox.NEWEST));
                assertThat(Drained.from(outbox.next(Lane.NEWEST_MONITORING, 500))
                                .points())
                        .endsWith(live(next + Outbox.NEWEST - 1));
            }
            attempt(outbox, server, 999);
        }
        assertThat(server.points).isEqualTo(live(0, 200 + DiskQueue.MOST_AHEAD));
    }

    /** The fixture is never to be rewritten. */
    @Test
    void aCursorWithStretchesIsHonoured() throws Exception {
        Path fixture = Path.of(getClass().getResource("/outbox-v1-ahead").toURI());
        for (String name : List.of("cursor.v1", "0000000000000000.v1")) {
            Files.copy(fixture.resolve(name), directory.resolve(name));
        }
        try (DiskQueue queue = new DiskQueue(directory, 1000)) {
            // Number 1 is an earlier version of number 3, which has gone ahead.
            assertThat(Drained.from(queue)).isEqualTo(new Drained(List.of(flux(2, 2), flux(4, 4)), 0));
        }
    }

    private static final class Recipient implements Destination {

        final List<Point> points = new ArrayList<>();
        final List<Point> late = new ArrayList<>();
        private final int limit;

        Recipient(int limit) {
            this.limit = limit;
        }

        @Override
        public void sendLate(List<Point> batch) {
            late.addAll(batch);
            send(batch);
        }

        @Override
        public void send(List<Point> batch) {
            points.addAll(batch);
        }

        @Override
        public int batchLimit() {
            return limit;
        }

        @Override
        public String name() {
            return "server";
        }

        @Override
        public String render(Point point) {
            return point.toString();
        }

        @Override
        public void connect() {}

        @Override
        public void disconnect() {}
    }
}

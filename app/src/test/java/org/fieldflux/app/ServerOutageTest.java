package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldflux.app.PublishingStation.SITE;
import static org.fieldflux.app.PublishingStation.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.InfluxSettings;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.MqttSettings;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Publisher;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.MosquittoServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon as a process, while a real broker and a real database come and go. */
class ServerOutageTest {

    @TempDir
    Path folder;

    @AutoClose
    InfluxServer influx;

    @AutoClose
    MosquittoServer broker;

    @BeforeEach
    void startServers() throws IOException {
        influx = InfluxServer.start(folder.resolve("influx"));
        broker = MosquittoServer.start(folder.resolve("broker"));
    }

    private static List<Instant> times(MqttSubscriber subscriber, String topic) {
        return subscriber.messages().stream()
                .filter(message -> message.topic().endsWith(topic))
                .map(message -> Instant.parse(message.payload().split("\"", -1)[3]))
                .toList();
    }

    @Test
    void downAtTheStartThenRestartedThenFrozen() throws IOException {
        try (MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "#");
                PublishingStation station = new PublishingStation(folder, servers(influx.url(), broker.url()))) {
            influx.stop();
            broker.stop();
            Program daemon = station.start(Map.of());
            daemon.await("InfluxDB at .* cannot be reached");
            daemon.await("broker at .* cannot be reached");
            influx.restart();
            broker.restart();
            station.awaitFluxes(influx);
            station.awaitFluxes(subscriber);
            station.awaitLive(influx);

            influx.restart();
            broker.restart();
            station.awaitLive(influx);

            influx.freeze();
            broker.freeze();
            long before = stored(station.outbox);
            daemon.until("it has gone on through several sends", () -> stored(station.outbox) > before + 10);
            influx.thaw();
            broker.thaw();

            // The outbox knows which seconds there were; a busy machine may have skipped some.
            List<Instant> seconds = station.awaitLive(influx);
            Instant last = seconds.get(seconds.size() - 1);
            List<Instant> taken = lines(station.outbox)
                    .filter(line -> line.contains("\"live\"") && line.contains("\"sonic\""))
                    .map(line -> Instant.ofEpochMilli(Long.parseLong(line.split(",", -1)[2])))
                    .filter(time -> !time.isAfter(last))
                    .distinct()
                    .toList();
            assertThat(seconds).hasSizeGreaterThan(5).isEqualTo(taken);
            daemon.until(
                    "the subscriber has every second",
                    () -> times(subscriber, "/live/sonic").containsAll(taken));
        }
    }

    private static Stream<String> lines(Path outbox) {
        return Table.lines(outbox.resolve("influxdb/monitoring/0000000000000000.v1")).stream()
                .filter(line -> line.endsWith("]"));
    }

    private static long stored(Path outbox) {
        return lines(outbox).count();
    }

    @Test
    void afterAMonthTheNewestComeFirstAndAllArriveOnce() throws IOException {
        Instant start = Instant.now().truncatedTo(ChronoUnit.HOURS).minus(Duration.ofDays(31));
        int seconds = 14_400;
        try (InfluxProxy proxy = new InfluxProxy(influx.url());
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "#");
                PublishingStation station = new PublishingStation(folder, servers(proxy.url(), broker.url()))) {
            proxy.status = 503;
            broker.stop();
            try (Publisher month = Publisher.open(
                    station.outbox,
                    SITE,
                    new InfluxSettings(proxy.url(), "flux", null, null, null),
                    new MqttSettings(broker.url(), null, null))) {
                // The oldest flux is a first version of a period that the daemon is about to compute.
                month.publish(List.of(point(Measurement.FLUX, station.firstEnd, "FC", 12_345)));
                month.publish(IntStream.range(0, 1440)
                        .mapToObj(i -> point(Measurement.FLUX, start.plusSeconds(1800L * i), "H", i))
                        .toList());
                month.publish(IntStream.range(0, seconds)
                        .mapToObj(i -> point(Measurement.LIVE, start.plusSeconds(180L * i), "v", i))
                        .toList());
            }
            Program daemon = station.start(Map.of());
            daemon.until(
                    "it stores a live point",
                    () -> station.outbox
                                    .resolve("influxdb/monitoring/%016d.v1".formatted(seconds))
                                    .toFile()
                                    .length()
                            > 0);
            // Its first request is slow to start, and holds what was newest before it had caught up.
            daemon.await("answered HTTP 503");
            proxy.status = 0;
            broker.restart();

            daemon.until(
                    "the database has the month",
                    () -> influx.query("flux", "SELECT v FROM live WHERE time < now() - 1h")
                                    .size()
                            == seconds);
            daemon.until(
                    "the subscriber has the month", () -> new HashSet<>(times(subscriber, "/live")).size() == seconds);
            station.awaitFluxes(influx);
            station.awaitFluxes(subscriber);
            assertThat(influx.query("flux", "SELECT count(H), sum(H) FROM flux WHERE time < now() - 1h")
                            .get(0))
                    .containsEntry("count", "1440")
                    .containsEntry("sum", "1036080");

            Instant newest = PublishingStation.end(station.rows().get(PublishingStation.MINUTES - 1));
            assertThat(proxy.writes.get(0))
                    .anyMatch(line -> line.startsWith("flux") && line.endsWith(" " + newest.toEpochMilli()));
            assertThat(proxy.writes.get(1))
                    .anyMatch(line -> line.startsWith("live,instrument=") || line.startsWith("health"));
            assertThat(proxy.writes.stream().flatMap(List::stream))
                    .doesNotHaveDuplicates()
                    .noneMatch(line -> line.contains("FC=12345"));
            List<Instant> fluxes = times(subscriber, "/flux");
            assertThat(fluxes.indexOf(newest)).isLessThan(fluxes.indexOf(start));
            try (MqttSubscriber newcomer = new MqttSubscriber(broker.url(), "+/+/flux")) {
                daemon.until(
                        "the retained flux arrives", () -> !newcomer.messages().isEmpty());
                assertThat(times(newcomer, "/flux").get(0)).isAfterOrEqualTo(newest);
            }
        }
    }

    private static Point point(Measurement measurement, Instant time, String field, double value) {
        return new Point(measurement, time, SITE, null, List.of(new Field(field, value)));
    }

    @Test
    void aPeriodComputedAgainWithoutItsAnalyserLosesItsOldFlux() throws IOException {
        try (PublishingStation station = new PublishingStation(folder, servers(influx.url(), broker.url()))) {
            station.start(Map.of());
            station.awaitFluxes(influx);
            station.kill();
            Files.delete(station.table);
            Files.move(folder.resolve("data/raw/irga"), folder.resolve("removed"));

            Program daemon = station.start(Map.of());
            String span = " FROM flux WHERE time <= '"
                    + PublishingStation.end(station.rows().get(PublishingStation.MINUTES - 1)) + "'";
            daemon.until(
                    "the old fluxes are gone and the rest is there",
                    () -> influx.query("flux", "SELECT FC" + span).isEmpty()
                            && influx.query("flux", "SELECT USTAR" + span).size() == PublishingStation.MINUTES);
        }
    }
}

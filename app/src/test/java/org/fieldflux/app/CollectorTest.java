package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fieldflux.formats.internal.table.FileNames;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.MqttSettings;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Publisher;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.FullDisk;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.MosquittoServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.fieldflux.testkit.NotifySocket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** `collect` as a process, on config/collector.toml, between a real broker and a real database. */
@SuppressWarnings("try") // a FullDisk works by being open
class CollectorTest {

    private static final Instant START = Instant.parse("2024-06-01T00:00:00Z");

    @TempDir
    Path folder;

    @AutoClose
    InfluxServer influx;

    @AutoClose
    MosquittoServer broker;

    @AutoClose
    Program collector;

    Path settings;

    @BeforeEach
    void startServers() throws IOException {
        influx = InfluxServer.start(folder.resolve("influx"));
        broker = MosquittoServer.start(folder.resolve("broker"));
        settings = Run.edited(
                Run.example("collector.toml"),
                folder.resolve("collector.toml"),
                "tcp://127.0.0.1:1883",
                broker.url().toString(),
                "http://127.0.0.1:8086",
                influx.url().toString());
    }

    private void start(Map<String, String> environment) throws IOException {
        collector = new Program(folder, environment, "collect", settings);
        collector.await("Subscribed at");
    }

    private Publisher station(String site) throws IOException {
        return Publisher.open(
                folder.resolve(FileNames.of(site)), site, null, new MqttSettings(broker.url(), null, null));
    }

    private void send(String site, List<Point> points) throws IOException {
        try (Publisher station = station(site)) {
            station.publish(points);
            assertThat(station.awaitDelivery(Duration.ofSeconds(90))).isTrue();
        }
    }

    private static List<Point> live(String site, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i ->
                        new Point(Measurement.LIVE, START.plusSeconds(i), site, "sonic", List.of(new Field("u", i))))
                .toList();
    }

    private static List<Point> flux(String site, double fc) {
        return List.of(new Point(Measurement.FLUX, START, site, null, List.of(new Field("FC", fc), new Field("H", 1))));
    }

    private void awaitRows(int count, String query) throws IOException {
        collector.until(
                query + " gives " + count + " rows",
                () -> influx.query("flux", query).size() == count);
    }

    @Test
    void nothingIsLostToKillsOrToRestartsOfEitherServer() throws IOException {
        start(Map.of());
        influx.stop();
        try (Publisher larch = station("larch");
                Publisher odd = station("苫小牧（Ａ） #1")) {
            for (int round = 0; round < 3; round++) {
                larch.publish(live("larch", 2000 * round, 2000 * round + 2000));
                odd.publish(live("苫小牧（Ａ） #1", 2000 * round, 2000 * round + 2000));
                Await.until(
                        "messages are in flight", () -> larch.status().get(0).backlog() < 1500);
                collector.kill();
                start(Map.of());
            }
            broker.restart();
            influx.restart();
            larch.publish(live("larch", 6000, 6100));
            awaitRows(6100, "SELECT u FROM live WHERE site = 'larch'");
            awaitRows(6000, "SELECT u FROM live WHERE site = '苫小牧（Ａ） #1' AND instrument = 'sonic'");
        }
        assertThat(collector.log()).doesNotContain("lost this collector's session");
    }

    @Test
    void itSubscribesAgainAtABrokerThatForgotItAndSaysSo() throws IOException {
        start(Map.of());
        broker.stop();
        Files.delete(folder.resolve("broker/mosquitto.db"));
        broker.restart();
        collector.await("(?s)lost this collector's session.*Subscribed");
        send("larch", flux("larch", 1));
        awaitRows(1, "SELECT FC FROM flux");
    }

    @Test
    void aValueThatBecomesMissingGoesAndAnOldRetainedFluxDoesNotBringItBack() throws IOException {
        send("larch", flux("larch", 7));
        start(Map.of());
        awaitRows(1, "SELECT FC FROM flux");
        broker.publish(
                "fieldflux/larch/flux",
                "{\"time\":\"2024-06-01T00:00:00Z\",\"site\":\"larch\",\"FC\":null,\"H\":2}".getBytes(UTF_8));
        collector.until(
                "it is replaced",
                () -> influx.query("flux", "SELECT FC, H FROM flux")
                        .equals(List.of(Map.of("time", "1717200000000", "H", "2"))));

        collector.stop();
        start(Map.of());
        send("larch", live("larch", 0, 1));
        awaitRows(1, "SELECT u FROM live");
        assertThat(influx.query("flux", "SELECT FC FROM flux")).isEmpty();
    }

    @Test
    void badMessagesAreSetAsideAndItsHealthCountsThem() throws IOException {
        String head = "{\"time\":\"2024-06-01T00:00:00Z\",\"site\":\"larch\"";
        List<String> payloads = List.of(
                "not JSON\n# at all",
                "[]",
                head + "}",
                head + ",\"FC\":\"1.5\"}",
                head + ",\"FC\":NaN}",
                head + ",\"FC\":1e999}",
                head + ",\"FC\":1,\"FC\":2}",
                head + ",\"FC\":1} {}",
                head + ",\"a\\nb\":1}",
                head.replace("larch", "birch") + ",\"FC\":1}",
                head.replace("Z", "") + ",\"FC\":1}",
                head.replace("2024", "+999999999") + ",\"FC\":1}",
                "[".repeat(5_000_000));
        try (NotifySocket manager = new NotifySocket(folder.resolve("notify"));
                MqttSubscriber health = new MqttSubscriber(broker.url(), "fieldflux/office/health/collector")) {
            start(manager.environment(Duration.ofMinutes(2)));
            for (String payload : payloads) {
                broker.publish("fieldflux/larch/flux", payload.getBytes(UTF_8));
            }
            broker.publish("fieldflux/（😀）/weather", new byte[] {-1, 0});
            send("larch", live("larch", 0, 1));

            awaitRows(1, "SELECT u FROM live");
            collector.until(
                    "its health tells",
                    () -> health.messages()
                                    .toString()
                                    .contains(
                                            "\"stations\":1.0,\"stations_online\":0.0,\"received\":1.0,\"unreadable\":14.0")
                            && !influx.query(
                                            "flux",
                                            "SELECT received FROM health WHERE site = 'office' AND unreadable = 14")
                                    .isEmpty());
            assertThat(influx.query("flux", "SELECT * FROM flux")).isEmpty();
            assertThat(folder.resolve("outbox/rejected.txt"))
                    .content(UTF_8)
                    .hasLineCount(28)
                    .contains("belongs under fieldflux/birch/flux", "larger than");
            assertThat(manager.messages().toString()).contains("READY=1", "WATCHDOG=1");
        }
    }

    @Test
    void onAFullDiskItAcknowledgesOnlyWhatTheDatabaseHas() throws IOException {
        start(Map.of());
        try (FullDisk disk = new FullDisk(collector.pid(), 0)) {
            send("larch", live("larch", 0, 100));
            awaitRows(100, "SELECT u FROM live");
            influx.stop();
            send("larch", live("larch", 100, 200));
            send("larch", flux("larch", 3));
        }
        influx.restart();
        awaitRows(200, "SELECT u FROM live");
        awaitRows(1, "SELECT FC FROM flux");

        influx.stop();
        try (FullDisk disk = new FullDisk(collector.pid(), 0)) {
            send("larch", live("larch", 200, 300));
        }
        collector.kill();
        influx.restart();
        start(Map.of());
        awaitRows(300, "SELECT u FROM live");
    }

    @Test
    void itsSettingsAreCheckedAndASecondCollectorIsRefused() throws IOException {
        assertThat(Run.ok("check", settings).err()).contains("Collector office");
        assertThat(Run.refused("collect", Run.example("station.toml"))).contains("has no collector");
        assertThat(Run.refused("collect", Run.edited(settings, folder.resolve("a.toml"), "# directory", "directry")))
                .contains("a.toml:6", "\"directory\"");
        assertThat(Run.refused("check", Run.edited(settings, folder.resolve("b.toml"), "# ca_file", "ca_file")))
                .contains("Write ssl://");
        start(Map.of());
        assertThat(Run.refused("collect", settings)).contains("in use by another fieldflux");
    }
}

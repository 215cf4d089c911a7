package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldflux.app.PublishingStation.SITE;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.InfluxSettings;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Publisher;
import org.fieldflux.testkit.Authority;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.MosquittoServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon as a process, while the database answers with each of its refusals. */
class ServerRefusalTest {

    @TempDir
    Path folder;

    private PublishingStation station(URI influx, String more) throws IOException {
        return new PublishingStation(
                folder.resolve("station"), "[influxdb]\nurl = \"" + influx + "\"\nbucket = \"flux\"\n" + more);
    }

    @Test
    void tooManyRequestsAndUnavailableKeepTheData() throws IOException {
        try (InfluxServer influx = InfluxServer.start(folder.resolve("influx"));
                InfluxProxy proxy = new InfluxProxy(influx.url());
                PublishingStation station = station(proxy.url(), "")) {
            proxy.status = 429;
            Program daemon = station.start(Map.of());
            daemon.await("HTTP 429.*busy");
            proxy.status = 503;
            daemon.await("HTTP 503.*busy");
            proxy.status = 0;
            station.awaitFluxes(influx);
            assertThat(station.outbox.resolve("influxdb/rejected.txt")).doesNotExist();
        }
    }

    @Test
    void aBadLineIsSetAsideAndABatchTooLargeIsHalved() throws IOException {
        Instant start = Instant.parse("2026-01-05T00:00:00Z");
        try (InfluxServer influx = InfluxServer.startWithBodyLimit(folder.resolve("influx"), 4000);
                PublishingStation station = station(influx.url(), "")) {
            influx.createDatabase("flux");
            influx.write("flux", "live,site=other note=\"text\" " + start.toEpochMilli());
            influx.stop();
            try (Publisher earlier = Publisher.open(
                    station.outbox, SITE, new InfluxSettings(influx.url(), "flux", null, null, null), null)) {
                // This server limits only what is not packed, and a few lines are not.
                List<Field> wide = IntStream.range(0, 30)
                        .mapToObj(i -> new Field("F" + i, Math.PI))
                        .toList();
                earlier.publish(IntStream.range(0, 10)
                        .mapToObj(i -> new Point(Measurement.FLUX, start.plusSeconds(1800L * i), SITE, null, wide))
                        .toList());
                earlier.publish(IntStream.range(0, 1000)
                        .mapToObj(i -> new Point(
                                Measurement.LIVE,
                                start.plusSeconds(i),
                                SITE,
                                null,
                                List.of(new Field(i == 300 ? "note" : "n", Math.sqrt(i)))))
                        .toList());
            }
            influx.restart();
            Program daemon = station.start(Map.of());
            station.awaitFluxes(influx);
            daemon.until(
                    "the others arrive",
                    () -> influx.query("flux", "SELECT n FROM live").size() == 999);
            daemon.await("A point was refused");
            assertThat(influx.query("flux", "SELECT F1 FROM flux")).hasSize(10);
            assertThat(Files.readAllLines(station.outbox.resolve("influxdb/rejected.txt")))
                    .satisfiesExactly(
                            line -> assertThat(line).contains("HTTP 400", "field type conflict"),
                            line -> assertThat(line).startsWith("live,site=larch note=17.32"));
            assertThat(folder.resolve("influx/influxdb.log")).content().contains("\" 413 ");
        }
    }

    @Test
    void overTlsAWrongPasswordAndAMissingDatabaseKeepTheDataAndNoSecretGetsOut() throws IOException {
        String password = "infl-s3cret-pw";
        String brokerPassword = "mqtt-s3cret-pw";
        Authority authority = new Authority(folder.resolve("ca"));
        Authority.Identity server = authority.issue("server", "IP:127.0.0.1");
        Authority.Identity client = authority.issue("tower", "DNS:tower.invalid");
        Files.writeString(folder.resolve("mqtt.password"), brokerPassword + "\n");
        try (InfluxServer influx = InfluxServer.start(folder.resolve("influx"), "admin", "admin", authority, server);
                MosquittoServer broker =
                        MosquittoServer.start(folder.resolve("broker"), "tower", brokerPassword, authority, server);
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "#", "tower", brokerPassword);
                PublishingStation station = station(influx.url(), """
                        username = "tower"
                        password_env = "INFLUX_PASSWORD"
                        ca_file = "../ca/authority.pem"
                        [mqtt]
                        url = "%s"
                        username = "tower"
                        password_file = "../mqtt.password"
                        ca_file = "../ca/authority.pem"
                        certificate_file = "../ca/tower.pem"
                        key_file = "../ca/tower.key"
                        """.formatted(broker.tlsUrl()))) {
            Program daemon = station.start(Map.of("INFLUX_PASSWORD", password));
            daemon.await("HTTP 401.*password");
            influx.execute("CREATE USER tower WITH PASSWORD '" + password + "'");
            daemon.await("HTTP 404.*Create the bucket or database");
            influx.createDatabase("flux");
            influx.write(
                    "flux",
                    "live,site=other co2_density=\"text\" " + Instant.now().toEpochMilli());
            influx.execute("GRANT ALL ON flux TO tower");
            station.awaitFluxes(influx);
            station.awaitFluxes(subscriber);
            daemon.await("refused .*rejected.txt");
            station.kill();

            String[] secrets = {
                password,
                brokerPassword,
                Base64.getEncoder().encodeToString(("tower:" + password).getBytes(UTF_8)),
                Files.readAllLines(client.key()).get(1)
            };
            try (Stream<Path> all = Files.walk(folder.resolve("station"))) {
                List<Path> files = all.filter(Files::isRegularFile).toList();
                assertThat(files.toString()).contains(".log", "provenance.toml", "data/settings", "rejected.txt");
                assertThat(files)
                        .allSatisfy(file -> assertThat(file).content(ISO_8859_1).doesNotContain(secrets));
            }
            assertThat(subscriber.messages().toString()).doesNotContain(secrets);
        }
    }
}

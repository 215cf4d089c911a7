package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldflux.app.PublishingStation.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.InfluxSettings;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Publisher;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.MosquittoServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** `publish` against real servers. */
class PublishTest {

    private static final String RAW_FILES = """
            site = { name = "larch", latitude = 36, longitude = 140, altitude = 0, utc_offset = 9, canopy_height = 1 }
            raw.path = "raw"
            %s
            [[instrument]]
            name = "lower"
            model = "csat3"
            rate = 10
            height = 4
            columns.u = { column = "Ux", unit = "m/s" }
            columns.v = { column = "Uy", unit = "m/s" }
            columns.w = { column = "Uz", unit = "m/s" }
            columns.ts = { column = "Ts", unit = "degC" }
            """;
    private static final String TABLE = """
            TIMESTAMP_START,TIMESTAMP_END,FC,H
            202406010900,202406010930,-17.331,159.01
            202406010930,202406011000,-9999,-9999
            202406011000,202406011030,-3,20
            """;

    @TempDir
    Path folder;

    @AutoClose
    InfluxServer influx;

    @AutoClose
    MosquittoServer broker;

    Path settings;
    Path table;

    @BeforeEach
    void start() throws IOException {
        influx = InfluxServer.start(folder.resolve("influx"));
        broker = MosquittoServer.start(folder.resolve("broker"));
        settings =
                Files.writeString(folder.resolve("raw.toml"), RAW_FILES.formatted(servers(influx.url(), broker.url())));
        table = Files.writeString(folder.resolve("fluxes.csv"), TABLE);
    }

    private List<String> column(String query) {
        return influx.query("flux", query).stream()
                .map(row -> row.get(query.split(" ", -1)[1]))
                .toList();
    }

    private String retained() {
        try (MqttSubscriber newcomer = new MqttSubscriber(broker.url(), "+/+/flux")) {
            Await.until("the retained flux arrives", () -> !newcomer.messages().isEmpty());
            return newcomer.messages().get(0).payload();
        }
    }

    private Path rows(String rows) throws IOException {
        return Files.writeString(folder.resolve("other.csv"), "TIMESTAMP_START,TIMESTAMP_END,FC,H\n" + rows);
    }

    @Test
    void besideTheDaemonItSendsTheDaemonsOwnPointsAndLeavesItsStatusAlone() throws IOException {
        try (MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "#");
                PublishingStation station =
                        new PublishingStation(folder.resolve("station"), servers(influx.url(), broker.url()))) {
            Program daemon = station.start(Map.of());
            station.awaitFluxes(influx);
            // The minute after the archive's end has no fluxes.
            Instant empty = station.firstEnd.plusSeconds(60L * PublishingStation.MINUTES);
            daemon.until(
                    "a period without fluxes is done",
                    () -> subscriber
                                    .messages()
                                    .toString()
                                    .contains("{\"time\":\"" + empty + "\",\"site\":\"larch\",\"valid\":0.0")
                            && column("SELECT valid FROM flux").contains("0")
                            && Table.lines(station.table).size() > PublishingStation.MINUTES + 1);
            Files.write(table, Table.lines(station.table).subList(0, PublishingStation.MINUTES + 2));
            String query = "SELECT * FROM flux WHERE time <= '" + empty + "'";
            List<Map<String, String>> live = influx.query("flux", query);
            influx.execute("DROP DATABASE flux; CREATE DATABASE flux");

            assertThat(Run.ok("publish", station.settings, table).err())
                    .contains("influxdb: 4 of 4 periods delivered", "mqtt: 4 of 4");
            assertThat(influx.query("flux", query)).hasSize(4).isEqualTo(live);
            daemon.until(
                    "each payload has come a second time",
                    () -> subscriber.messages().stream()
                                    .filter(message -> message.topic().endsWith("/flux"))
                                    .collect(Collectors.groupingBy(
                                            MqttSubscriber.Message::payload, Collectors.counting()))
                                    .values()
                                    .stream()
                                    .filter(times -> times == 2)
                                    .count()
                            == 4);
            assertThat(subscriber.messages())
                    .filteredOn(message -> message.topic().endsWith("/status"))
                    .hasSize(1);
        }
    }

    @Test
    void reprocessedRowsReplaceTheOldAndOnlyTheLatestPeriodIsRetained() throws IOException {
        Run.ok("publish", settings, table, "--strict");
        assertThat(influx.query("flux", "SELECT * FROM flux").get(0))
                .isEqualTo(
                        Map.of("time", "1717201800000", "site", "larch", "FC", "-17.331", "H", "159.01", "valid", "1"));
        assertThat(column("SELECT valid FROM flux")).containsExactly("1", "0", "1");

        Run.ok("publish", settings, rows("202406010900,202406010930,-9999,150\n"));
        assertThat(column("SELECT FC FROM flux")).containsExactly("-3");
        assertThat(retained()).contains("01:30:00Z", "\"FC\":-3.0");

        Run.ok("publish", settings, rows("202406011000,202406011030,-9999,21\n"));
        assertThat(column("SELECT FC FROM flux")).isEmpty();
        assertThat(retained()).contains("01:30:00Z", "\"FC\":null");
    }

    @Test
    void aLoginThatCannotSeeTheRetainedFluxLeavesItAlone() throws IOException {
        try (MosquittoServer deaf = MosquittoServer.startWriteOnly(folder.resolve("deaf"))) {
            Files.writeString(settings, RAW_FILES.formatted("mqtt.url = \"" + deaf.url() + "\""));
            assertThat(Run.refused("publish", settings, table, "--strict"))
                    .contains("mqtt: 3 of 3", "retained flux was left as it is");
            deaf.stop();
            assertThat(folder.resolve("deaf/mosquitto.db")).content(ISO_8859_1).doesNotContain("\"FC\"");
        }
    }

    @Test
    void itSaysWhatWasNotDelivered() throws IOException {
        broker.stop();
        assertThat(Run.refused(
                        "publish",
                        settings,
                        rows("202406010900,202406010930,1,1\n290006010900,290006010930,2,2\n"),
                        "--wait",
                        0))
                .contains(
                        "influxdb: 1 of 2 periods delivered",
                        "Not delivered: 1 period ending 2900-06-01T09:30+09:00. InfluxDB answered HTTP 400",
                        "mqtt: 0 of 2",
                        "cannot be reached");
        assertThat(column("SELECT FC FROM flux")).containsExactly("1");
    }

    @Test
    void aPeriodOfWhichTheStationStillHoldsAnEarlierVersionIsHeldBack() throws IOException {
        try (PublishingStation station =
                new PublishingStation(folder.resolve("station"), servers(influx.url(), broker.url()))) {
            influx.stop();
            try (Publisher earlier = Publisher.open(
                    station.outbox, "larch", new InfluxSettings(influx.url(), "flux", null, null, null), null)) {
                earlier.publish(List.of(new Point(
                        Measurement.FLUX,
                        Instant.parse("2024-06-01T00:30:00Z"),
                        "larch",
                        null,
                        List.of(new Field("FC", 5)))));
            }
            influx.restart();
            assertThat(Run.refused("publish", station.settings, table, "--wait", 0))
                    .contains(
                            "influxdb: 2 of 3",
                            "still holds earlier versions",
                            "mqtt: 3 of 3",
                            "periods of 30 minutes");
        }
    }

    @Test
    void eachFluxSystemGetsItsTag() throws IOException {
        String one = Files.readString(settings);
        Files.writeString(
                settings,
                one
                        + one.substring(one.indexOf("[[instrument]]"))
                                .replace("lower", "upper")
                                .replace("height = 4", "height = 9")
                        + """
                [[flux.system]]
                name = "lower"
                sonic = "lower"
                analysers = []
                [[flux.system]]
                name = "upper"
                sonic = "upper"
                analysers = []
                """);
        assertThat(Run.refused("publish", settings, table)).contains("lower, upper", "--system");
        assertThat(Run.refused("publish", settings, table, "--system", "top")).contains("no flux system \"top\"");

        Path upper = Files.writeString(
                Files.createDirectory(folder.resolve("upper")).resolve("fluxes.csv"), TABLE.replace("-3,", "-4,"));
        assertThat(Run.ok("publish", settings, upper).err()).contains("instrument upper");
        assertThat(Run.ok("publish", settings, folder).err()).contains("6 of 6");
        assertThat(column("SELECT FC FROM flux WHERE instrument = 'upper'")).containsExactly("-17.331", "-4");
        assertThat(column("SELECT FC FROM flux WHERE instrument = ''")).containsExactly("-17.331", "-3");
    }

    @Test
    void whatWouldPublishWrongNumbersIsRefused() throws IOException {
        assertThat(Run.refused("publish", settings, rows("202406010900,202406010930,x,1\n"), "--strict"))
                .contains("invalid value", "Nothing was sent");
        assertThat(Run.refused(
                        "publish",
                        settings,
                        Files.writeString(folder.resolve("full.csv"), "date,time,co2_flux\n2024-06-01,09:30,1\n")))
                .contains("EddyPro's layout");
        assertThat(Run.refused(
                        "publish",
                        settings,
                        Files.writeString(folder.resolve("met.csv"), "TIMESTAMP_END,TA\n202406010930,1\n")))
                .contains("no column such as FC");
        assertThat(Run.refused(
                        "publish", Files.writeString(folder.resolve("none.toml"), RAW_FILES.formatted("")), table))
                .contains("names no server");
        Files.writeString(folder.resolve("provenance.toml"), "[site]\nname = \"larch\"\nutc_offset = 0\n");
        assertThat(Run.refused("publish", settings, table)).contains("UTC offset Z", "+09:00");
        assertThat(column("SELECT H FROM flux")).isEmpty();
    }
}

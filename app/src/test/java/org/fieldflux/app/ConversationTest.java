package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.fieldflux.app.internal.daemon.StationDaemon;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.daq.internal.clock.SystemClock;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.FaultyComputer;
import org.fieldflux.testkit.MosquittoServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the daemon sends, hears and keeps, on loopback. */
class ConversationTest {

    @TempDir
    Path folder;

    private static ServerSocket server() throws IOException {
        return new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    }

    private FaultStation station(ServerSocket server, String keys) throws IOException {
        return FaultStation.in(
                folder,
                "",
                "[[instrument]]\nname = 'it'\nport = 'tcp://127.0.0.1:" + server.getLocalPort() + "'\n" + keys);
    }

    private static StationDaemon start(FaultStation station) throws IOException {
        return new StationDaemon(Project.read(station.file(), null), Optional.empty(), new SystemClock());
    }

    private static List<Table.Row> exported(FaultStation station) {
        Run run = Run.of("export", station.file(), "--instrument", "it");
        return run.status() == 0 ? Table.csv(run.out()).rows() : List.of();
    }

    private static void say(Socket link, String text) throws IOException {
        link.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    @Test
    void anInstrumentIsAskedWhoItIsOnlyIfTheSettingsSaySo() throws IOException {
        try (ServerSocket server = server()) {
            FaultStation station = station(server, "model = 'li-850'\nrate = 1\n");
            StationDaemon listening = start(station);
            try (Socket link = server.accept()) {
                listening.close();
                assertThat(link.getInputStream().readAllBytes()).isEmpty();
            }

            station(server, "model = 'li-850'\nrate = 1\nidentify = true\n");
            try (StationDaemon daemon = start(station);
                    Socket link = server.accept()) {
                assertThat(new BufferedReader(new InputStreamReader(link.getInputStream(), ISO_8859_1)).readLine())
                        .isEqualToIgnoringCase("<LI850>?</LI850>");
                say(
                        link,
                        "<li850><ver>1.0.2</ver><serialnum>HGA-1234</serialnum><cfg><outrate>1</outrate></cfg></li850>\n");
                Await.until(
                        "the answer is archived",
                        () -> Run.ok("events", station.file())
                                .out()
                                .lines()
                                .anyMatch(line -> line.contains("it,identity,") && line.contains("HGA-1234")));
                assertThat(daemon.isAlive()).isTrue();
            }
            assertThat(Run.ok("events", station.file()).out()).containsIgnoringCase("it,sent,<LI850>?</LI850>\\n");
        }
    }

    @Test
    void aPolledProbeIsAskedForEachRecord() throws IOException {
        try (ServerSocket server = server()) {
            FaultStation station = station(
                    server,
                    "model = 'text'\nrate = 5\npoll = \"SEND\\r\"\nseparator = 'comma'\nfields.count = { field = 1 }\n");
            try (StationDaemon daemon = start(station);
                    Socket link = server.accept()) {
                for (int count = 1; count <= 4; count++) {
                    assertThat(link.getInputStream().readNBytes(5))
                            .asString(US_ASCII)
                            .isEqualTo("SEND\r");
                    say(link, count + "\r\n");
                }
                Await.until("the answers are read", () -> daemon.link("it").bytes() == 12);
            }
            assertThat(exported(station)).extracting(row -> row.number("count")).containsExactly(1.0, 2.0, 3.0, 4.0);
        }
    }

    @Test
    void aColumnHeaderSentOnceStillServesDaysLaterAndAfterARestart() throws IOException {
        AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2026-06-07T12:00:10Z"));
        try (ServerSocket server = server()) {
            FaultStation station = station(server, "model = 'li-7200'\nrate = 10\nheight = 3\n");
            for (String header : List.of("DATAH\tH2O dry(mmol/mol)\tCO2 dry(umol/mol)\n", "")) {
                try (StationDaemon daemon =
                                new StationDaemon(Project.read(station.file(), null), Optional.empty(), now::get);
                        Socket link = server.accept()) {
                    say(link, header);
                    Await.until(
                            "the header is kept",
                            () -> Run.ok(
                                            "events",
                                            station.file(),
                                            "--from",
                                            now.get().minusSeconds(1))
                                    .out()
                                    .contains("it,context,DATAH"));
                    now.set(now.get().plus(Duration.ofDays(2)));
                    say(link, "DATA\t9.5\t412.5\n");
                    Await.until("the row is read", () -> daemon.link("it").bytes() == header.length() + 15);
                }
                now.set(now.get().plus(Duration.ofHours(5)));
            }
            assertThat(exported(station))
                    .extracting(row -> row.number("co2_dry"))
                    .containsExactly(412.5, 412.5);
        }
    }

    @Test
    void aSilentConnectionKeepsItsDataButGivesWayToOneThatSpeaks() throws IOException {
        try (ServerSocket server = server()) {
            FaultStation station =
                    station(server, "model = 'text'\nrate = 5\nseparator = 'comma'\nfields.count = { field = 1 }\n");
            try (StationDaemon daemon = start(station);
                    Socket first = server.accept()) {
                say(first, "1\n");
                try (Socket second = server.accept()) {
                    say(first, "2\n");
                    assertThat(second.getInputStream().read())
                            .as("the second is given up")
                            .isNegative();
                }
                try (Socket third = server.accept()) {
                    say(third, "3\n");
                    assertThat(first.getInputStream().read())
                            .as("the first is given up")
                            .isNegative();
                    Await.until("all is read", () -> daemon.link("it").bytes() == 6);
                }
            }
            assertThat(exported(station)).extracting(row -> row.number("count")).containsExactly(1.0, 2.0, 3.0);
        }
    }

    @Test
    void aReceiverDatesTheDataOfAComputerThatIsHoursOffAndHealthSaysSo() throws IOException, InterruptedException {
        FaultyComputer computer = new FaultyComputer(folder.resolve("computer"));
        computer.setClock(Duration.ofHours(-5));
        try (ServerSocket server = server();
                CountingSonic counter = new CountingSonic(folder.resolve("port"));
                MosquittoServer broker = MosquittoServer.start(folder.resolve("broker"));
                MqttSubscriber health = new MqttSubscriber(broker.url(), "fieldflux/faults/health/#")) {
            FaultStation station = station(
                    server,
                    "model = 'nmea'\n" + counter.settings("counter") + "[mqtt]\nurl = '" + broker.url()
                            + "'\n[[alarms.channel]]\ninstrument = 'counter'\nchannel = 'ts'\nabove = 19\n");
            int first;
            int last;
            try (Program daemon = station.record(folder, computer.environment());
                    Socket link = server.accept()) {
                daemon.await("counter at .*: receiving");
                first = counter.count();
                daemon.until("the data are moved", () -> {
                    say(link, sentence(Instant.now()));
                    counter.play(0.2);
                    return daemon.log().contains("era 1 have been moved");
                });
                last = counter.count();
                daemon.until(
                        "health is published",
                        () -> health.messages().stream()
                                .anyMatch(message -> message.payload()
                                        .matches(".*\"clock_offset\":-(18000\\.|17999\\.).*\"alarms_clock\":1.*")));
                daemon.await("counter at \\S+: its ts is 20, above 19");
                daemon.stop();
            }
            assertThat(health.messages())
                    .anySatisfy(message -> assertThat(message.payload())
                            .contains("\"instrument\":\"counter\"", "\"loss\":0", "\"alarm\":1"));
            NavigableMap<Integer, Instant> archived = CountingSonic.archived(station.file(), "counter");
            assertThat(CountingSonic.numbers(first, last))
                    .allSatisfy(record -> assertThat(archived.get(record))
                            .isCloseTo(counter.timeOf(record), within(1, ChronoUnit.SECONDS)));
        }
    }

    private static String sentence(Instant time) {
        String body = DateTimeFormatter.ofPattern(
                        "'GPRMC,'HHmmss.SS',A,4807.038,N,01131.000,E,0.0,0.0,'ddMMyy',,'", Locale.ROOT)
                .format(time.atOffset(ZoneOffset.UTC));
        return "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (a, b) -> a ^ b));
    }
}

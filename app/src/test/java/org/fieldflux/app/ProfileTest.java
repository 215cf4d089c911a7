package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fieldflux.app.internal.daemon.StationDaemon;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Appender;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveFile;
import org.fieldflux.daq.internal.archive.ArchiveLock;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.archive.Era;
import org.fieldflux.daq.internal.simulation.FrameFormat;
import org.fieldflux.daq.internal.simulation.Reading;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** config/profile.toml, with a profile whose storage is known by hand, from archive to table. */
class ProfileTest {

    private static final Instant START = Instant.parse("2026-06-07T01:00:00+01:00");
    private static final Map<String, Double> RISE_PER_SECOND = Map.of("floor", 0.03, "crown", 0.01, "top", 0.002);
    private static final List<String> CYCLE = List.of("floor", "crown", "top");
    // mol/mol, and the pressure (Pa) and temperature (K) that the instruments report.
    private static final double VAPOUR = 0.012;
    private static final double PRESSURE = 97_000;
    private static final double TEMPERATURE = 288.15;

    @TempDir
    Path folder;

    private final Map<String, Deque<Entry>> archive = new TreeMap<>();

    private void add(String name, double second, Entry.Type type, byte[] bytes) {
        archive.computeIfAbsent(name, unseen -> new ArrayDeque<>())
                .add(new Entry(type, Micros.of(START) + Math.round(1e6 * second), ByteBuffer.wrap(bytes)));
    }

    private void add(String name, double second, Entry.Type type, String text) {
        add(name, second, type, text.getBytes(UTF_8));
    }

    private static String positionAt(int second) {
        return second >= 1200 && second < 1320 ? "span" : CYCLE.get(Math.floorMod(second, 120) / 40);
    }

    // Half an hour in periods of six minutes. The valve's board is out of reach in all of the fifth.
    private Path station(String... edits) throws IOException {
        Random random = new Random(2);
        for (int n = -300; n < 18_300; n++) {
            double up = random.nextGaussian();
            Reading air = new Reading(
                    3 + random.nextGaussian(),
                    random.nextGaussian(),
                    0.4 * up,
                    16.5 + 0.1 * random.nextGaussian(),
                    16 + 0.02 * up + 0.02 * random.nextGaussian(),
                    VAPOUR * PRESSURE / 8.314 / TEMPERATURE * 1000 + random.nextGaussian(),
                    15,
                    PRESSURE / 1000);
            add("sonic", n / 10.0, Entry.Type.DATA, FrameFormat.CSAT3B.encode(air, n + 300, 10));
            add("irga", n / 10.0 + 0.186, Entry.Type.DATA, FrameFormat.LI7500_LABELLED.encode(air, n + 300, 10));
        }
        for (int second = -120; second < 1830; second++) {
            String position = positionAt(second);
            if (second % 2 == 0 && (second <= 1440 || second > 1800)) {
                if (!position.equals(positionAt(second - 1))) {
                    add("manifold", second, Entry.Type.MOVING, position);
                }
                add("manifold", second + 0.1, Entry.Type.POSITION, position);
            }
            // For 18 s after a switch the analyser sees what came before, and a spike of stale air.
            boolean flushing = !position.equals(positionAt(second - 18));
            double dry = flushing
                    ? 900
                    : position.equals("span") ? 500 : 420 + RISE_PER_SECOND.get(position) * (second + 0.5);
            add(
                    "profile",
                    second + 0.5,
                    Entry.Type.DATA,
                    String.format(
                            Locale.ROOT,
                            "<li840><data><celltemp>51</celltemp><cellpres>95</cellpres><co2>%.5f</co2><h2o>%.3f</h2o></data></li840>\n",
                            dry * (1 - VAPOUR),
                            1000 * VAPOUR));
            if (second % 10 == 0) {
                // 12 mmol/mol at 97 kPa are 68.3 % of the 1.705 kPa that saturate air at 15 degC.
                add("probe", second + 1, Entry.Type.DATA, "RH= 68.3 %RH T= 15.0 'C\r\n");
            }
        }
        return stored(edits);
    }

    private Path stored(String... edits) throws IOException {
        try (ArchiveLock lock = new ArchiveLock(new Archive(folder.resolve("data")))) {
            for (Map.Entry<String, Deque<Entry>> instrument : archive.entrySet()) {
                try (Appender appender = lock.appender(instrument.getKey(), "")) {
                    appender.append(instrument.getValue());
                }
            }
        }
        Path file = Run.edited(
                Run.example("profile.toml"),
                folder.resolve("station.toml"),
                "/dev/serial/by-id/",
                "",
                "[alarms]",
                "[flux]\naveraging_minutes = 6\nstart = 2026-06-07 01:00:00\n[alarms]");
        return Run.edited(file, file, edits);
    }

    private List<Table.Row> process(Path station) {
        Run.ok("process", station, "--out", folder.resolve("out"));
        return Table.csv(folder.resolve("out/fluxes.csv")).rows();
    }

    @Test
    void theProfileGivesTheStorageAndTheProbeTheWeatherLiveAsInProcess() throws IOException {
        Path station = station();

        List<Table.Row> rows = process(station);

        // The inlets at 1, 9 and 20 m stand for 0-5, 5-14.5 and 14.5-20 m.
        double dryAir = PRESSURE * (1 - VAPOUR) / 8.314 / TEMPERATURE;
        double storage = dryAir * (5 * 0.03 + 9.5 * 0.01 + 5.5 * 0.002);
        assertThat(rows.subList(1, 3)).allSatisfy(row -> {
            assertThat(row.number("SC")).isCloseTo(storage, withinPercentage(0.2));
            assertThat(row.number("NEE")).isCloseTo(row.number("FC") + storage, within(0.03));
            assertThat(row.number("TA")).isEqualTo(15);
            assertThat(row.number("RH")).isCloseTo(68.3, within(0.01));
        });
        assertThat(rows.get(4).number("FC")).isPositive();
        assertThat(rows.get(4).number("SC"))
                .as("no storage is better than that of one height")
                .isNaN();
        assertThat(folder.resolve("out/notes.csv")).content().contains("the position of manifold is unknown for 360 s");
        assertThat(folder.resolve("out/provenance.toml"))
                .content()
                .contains("raw/manifold", "raw/profile", "raw/probe");

        try (StationDaemon daemon = new StationDaemon(
                Project.read(station, null), Optional.empty(), InstantSource.fixed(START.plusSeconds(1830)))) {
            Await.until("it has caught up", daemon::hasCaughtUp);
        }
        assertThat(Table.csv(folder.resolve("results/fluxes.csv")).rows()).isEqualTo(rows.subList(0, 5));
    }

    @Test
    void inletsListsEachStayWithoutItsFlush() throws IOException {
        List<Table.Row> stays = Table.csv(
                        Run.ok("inlets", station(), "--from", "2026-06-07T00:58:50", "--to", "2026-06-07T01:24")
                                .out())
                .rows();

        assertThat(stays)
                .filteredOn(row -> row.text("position").equals("span"))
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.number("records")).isEqualTo(100);
                    assertThat(row.number("co2")).isCloseTo(500 * (1 - VAPOUR), within(1e-3));
                });
        assertThat(stays)
                .filteredOn(row -> row.text("time").startsWith("2026-06-07T01:02:00"))
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.number("height")).isEqualTo(1);
                    assertThat(row.number("co2")).isCloseTo((420 + 0.03 * 150) * (1 - VAPOUR), within(1e-3));
                });
        assertThat(stays).hasSize(2 + 33 + 1);
    }

    @Test
    void aFluxAnalyserBehindAValveUsesOnlyItsOwnInletsAir() throws IOException {
        Path station = station(
                "analyser = \"profile\"",
                "analyser = \"irga\"",
                "height = 1\n",
                "",
                "height = 9\n",
                "",
                "height = 20\nseconds",
                "seconds",
                "flush_seconds = 20",
                "flush_seconds = 2");

        List<Table.Row> rows = process(station);

        // Nine switches, each with a tenth of a second of moving and two of flushing.
        assertThat(rows.get(1).number("CO2_SAMPLES")).isCloseTo(3600 - 9 * 21, within(10.0));
        assertThat(rows.get(3).number("FC")).as("a third of it is span gas").isNaN();
        assertThat(rows.get(3).number("USTAR")).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            relays = [2]            | relays = [1]                   | relays is the same as for "floor"
            height = 9              | height = 1                     | height is the same as for "floor"
            flush_seconds = 20      | flush_seconds = 40             | leaves nothing after flush_seconds
            safe = "top"            | safe = "tip"                   | expected one of "floor"
            every_minutes = 360     | every_minutes = 2              | would never leave it
            name = "manifold"       | name = "GPS"                   | is used by an instrument
            analyser = "profile"    | analyser = "probe"             | which a profile needs
            usb-relays              | usb-gps                        | is used by an instrument
            air_temperature = "probe" | air_temperature = "profile"  | channel = "cell_temperature"
            channel = "cell_temperature" | channel = "cell_temp"     | expected one of
            """)
    void aWrongSettingIsNamedWithItsLine(String right, String wrong, String message) throws IOException {
        Path file = Run.edited(Run.example("profile.toml"), folder.resolve("station.toml"), right, wrong);

        assertThat(Run.refused("check", file))
                .containsPattern("station.toml:\\d+: ")
                .contains(message);
    }

    @Test
    void aProfileAnalyserThatIsDownLeavesNoStorageOfEitherGas() throws IOException {
        List<Table.Row> rows =
                process(station("name = \"profile\"", "name = \"silent\"", "= \"profile\"", "= \"silent\""));

        assertThat(rows.get(2).number("LE")).isNotNaN();
        assertThat(rows.get(2).number("SC")).isNaN();
        assertThat(rows.get(2).number("SLE")).isNaN();
    }

    @Test
    void afterASmallStepBackTheSecondPassesFlushIsNotTakenForTheFirstsInlet() throws IOException {
        // At 170 s the clock goes back by half a minute, and with it the valve.
        Era after = new Era(2, "", Micros.of(START), 0, 0, 0, Era.Basis.SET, 0);
        for (String name : List.of("manifold", "profile")) {
            add(name, 0, Entry.Type.ERA, new Era(1, "", Micros.of(START), 0, 0, 0, Era.Basis.COMPUTER, 0).text());
        }
        for (int pass = 0; pass < 2; pass++) {
            for (int second = pass == 0 ? 120 : 140; second < 170; second++) {
                add("manifold", second, Entry.Type.POSITION, positionAt(second));
                add(
                        "profile",
                        second + 0.5,
                        Entry.Type.DATA,
                        "<li840><data><co2>" + (pass == 0 ? 420 : 900) + "</co2></data></li840>");
            }
            for (String name : List.of("manifold", "profile")) {
                add(name, 140, Entry.Type.ERA, after.text());
            }
        }

        List<Table.Row> stays = Table.csv(Run.ok("inlets", stored()).out()).rows();

        assertThat(stays)
                .filteredOn(row -> row.number("records") > 0)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.number("co2")).isEqualTo(420));
    }

    @Test
    void garbledRecordsOfSlowInstrumentsAreLeftOutAndNoted() throws IOException {
        List<Table.Row> clean = process(station());
        try (ArchiveLock lock = new ArchiveLock(new Archive(folder.resolve("data")))) {
            for (ArchiveFile file : Stream.of("profile", "probe")
                    .flatMap(name -> lock.archive().files(name).stream())
                    .toList()) {
                Deque<Entry> entries = new ArrayDeque<>();
                lock.archive().replay(file, new Archive.Visitor() {
                    @Override
                    public void entry(Entry entry) {
                        long second = (entry.time() - Micros.of(START)) / Micros.PER_SECOND;
                        String text = entry.text();
                        // A lost point, a lost first digit, a changed digit, and a probe's two lost points.
                        entries.add(Entry.text(
                                entry.type(),
                                entry.time(),
                                second == 390
                                        ? text.replaceFirst("(<co2>\\d+)\\.", "$1")
                                        : second == 430
                                                ? text.replace("<co2>4", "<co2>")
                                                : second == 470
                                                        ? text.replace("<co2>4", "<co2>7")
                                                        : second == 401 && text.startsWith("RH")
                                                                ? text.replace(".", "")
                                                                : text));
                    }

                    @Override
                    public void damage(long after, String what) {
                        throw new AssertionError(what);
                    }
                });
                Files.delete(file.path());
                try (Appender appender = lock.appender(
                        file.path().getParent().getParent().getFileName().toString(), "")) {
                    appender.append(entries);
                }
            }
        }

        Table.Row row = process(folder.resolve("station.toml")).get(1);

        assertThat(row.number("SC")).isCloseTo(clean.get(1).number("SC"), withinPercentage(1));
        assertThat(row.number("TA")).isEqualTo(15);
        assertThat(row.number("RH")).isEqualTo(clean.get(1).number("RH"));
        assertThat(folder.resolve("out/notes.csv"))
                .content()
                .contains("3 values of co2_dry of profile", "1 values of air_temperature of probe");
        assertThat(Table.csv(Run.ok("inlets", folder.resolve("station.toml")).out())
                        .rows())
                .filteredOn(stay -> stay.number("records") > 0)
                .allSatisfy(stay -> assertThat(stay.number("co2")).isBetween(410.0, 500.0));
    }

    @Test
    void checkWarnsOfAnOpenCylinderAndOfACycleOutOfStep() throws IOException {
        Path file = Run.edited(
                Run.example("profile.toml"),
                folder.resolve("station.toml"),
                "safe = \"top\"",
                "safe = \"span\"",
                "seconds = 40",
                "seconds = 70");

        assertThat(Run.ok("check", file).err()).contains("may empty a cylinder", "takes 210 s, which does not divide");
    }
}

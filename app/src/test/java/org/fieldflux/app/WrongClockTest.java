package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.EraJournal;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a wrong clock does to the daemon's fluxes. The truth is the same air recorded with a right one. */
class WrongClockTest {

    @TempDir
    Path folder;

    private Map<String, Double> truth(int minutes) throws IOException {
        FaultStation station = FaultStation.in(folder.resolve("truth"), "", FaultStation.TOWER);
        station.recordPast(minutes + 2, ScriptedComputer.NOON.plusSeconds(60L * minutes + 60));
        return byTime(station.reprocessed(folder.resolve("true")));
    }

    private static Map<String, Double> byTime(List<Table.Row> rows) {
        return rows.stream()
                .collect(Collectors.toMap(
                        row -> row.text("TIMESTAMP_START").substring(4),
                        row -> row.number("FC"),
                        (a, b) -> a,
                        TreeMap::new));
    }

    private void assertTrueFluxes(FaultStation station, ScriptedComputer computer, String... starts)
            throws IOException {
        Await.until(
                "the rows are at their true times",
                () -> byTime(station.fluxes()).keySet().equals(Set.of(starts))
                        && new EraJournal(new Archive(station.resolve("data")))
                                .waiting()
                                .isEmpty());
        computer.stop();
        Map<String, Double> truth = truth(12);
        byTime(station.fluxes())
                .forEach((start, flux) -> assertThat(flux).as(start).isCloseTo(truth.get(start), withinPercentage(1)));
        assertThat(station.fluxes()).isEqualTo(station.reprocessed(folder.resolve("again")));
    }

    @Test
    void periodsRecordedIn1970GetTheirFluxesOnceTheClockIsSet() throws IOException {
        try (ScriptedComputer computer = new ScriptedComputer()) {
            FaultStation station = FaultStation.in(folder.resolve("station"), "", computer.settings());
            computer.setClock(Duration.between(ScriptedComputer.NOON, Instant.EPOCH.plusSeconds(20)));
            computer.start(station.file());
            computer.runUntil(90);
            assertThat(station.resolve("results")).doesNotExist();

            computer.setClock(Duration.ZERO);
            computer.runUntil(190);

            assertTrueFluxes(station, computer, "06070500", "06070501", "06070502");
        }
    }

    @Test
    void fluxesOfAClockThatWasBehindAreMarkedAndThenWithdrawnAndComputedWhereTheyBelong() throws IOException {
        try (ScriptedComputer computer = new ScriptedComputer();
                InfluxServer influx = InfluxServer.start(folder.resolve("influx"))) {
            FaultStation station = FaultStation.in(
                    folder.resolve("station"),
                    "",
                    computer.settings() + "[influxdb]\nurl = '" + influx.url() + "'\nbucket = 'flux'\n");
            computer.start(station.file());
            computer.runUntil(130);
            Await.until("the first rows are written", () -> station.fluxes().size() == 2);
            computer.reboot(480);
            computer.setClock(Duration.ofMinutes(-7));
            computer.start(station.file());
            computer.runUntil(670);
            Await.until(
                    "rows are written by the wrong clock",
                    () -> influx.query("flux", "SELECT FC FROM flux").size() == 4);
            assertThat(station.resolve("results/notes.csv"))
                    .content()
                    .contains("202606070503,202606070504,suspect,\"the computer's clock was wrong");

            computer.setClock(Duration.ZERO);

            Await.until(
                    "the database has the true times alone",
                    () -> influx.query("flux", "SELECT FC FROM flux").stream()
                            .map(point ->
                                    (Long.parseLong(point.get("time")) - ScriptedComputer.NOON.toEpochMilli()) / 60_000)
                            .toList()
                            .equals(List.of(1L, 2L, 9L, 10L, 11L)));
            assertTrueFluxes(station, computer, "06070500", "06070501", "06070508", "06070509", "06070510");
        }
    }

    @Test
    void anExcursionIntoTheFutureLeavesNoRowsThere() throws IOException {
        try (ScriptedComputer computer = new ScriptedComputer();
                InfluxServer influx = InfluxServer.start(folder.resolve("influx"))) {
            FaultStation station = FaultStation.in(
                    folder.resolve("station"),
                    "",
                    computer.settings() + "[influxdb]\nurl = '" + influx.url() + "'\nbucket = 'flux'\n");
            computer.start(station.file());
            computer.runUntil(30);
            computer.setClock(Duration.ofDays(3000));
            computer.runUntil(130);
            String ahead = "SELECT * FROM flux WHERE time > '2026-06-07T05:03:00Z'";
            Await.until(
                    "a flux lies ahead",
                    () -> station.fluxes().size() == 1
                            && influx.query("flux", ahead).stream().anyMatch(point -> point.containsKey("FC")));

            computer.setClock(Duration.ZERO);
            computer.runUntil(190);

            Await.until(
                    "the database has nothing there",
                    () -> influx.query("flux", ahead).isEmpty());
            assertTrueFluxes(station, computer, "06070500", "06070501", "06070502");
            assertThat(Table.csv(station.resolve("results/fluxes.csv")).rows()).hasSize(3);
        }
    }

    @Test
    void afterAStepBackThatNothingExplainsBothPassesStayUntilTheUserMovesOne() throws IOException {
        try (ScriptedComputer computer = new ScriptedComputer()) {
            FaultStation station = FaultStation.in(folder.resolve("station"), "", computer.settings());
            computer.setClock(Duration.ofMinutes(3));
            computer.start(station.file());
            computer.runUntil(150);
            Await.until("the first rows are written", () -> station.fluxes().size() == 2);
            computer.setClock(Duration.ZERO);
            computer.runUntil(370);
            computer.stop();
            assertThat(Table.csv(Run.ok("export", station.file(), "--instrument", "sonic")
                                    .out())
                            .rows())
                    .hasSize(3700);
            // No period mixes the two: the first pass where it is whole, and the second where the first is not.
            Map<String, Double> truth = truth(12);
            Map<String, Double> mixed = byTime(station.reprocessed(folder.resolve("mixed")));
            assertThat(mixed.get("06070504")).isCloseTo(truth.get("06070501"), withinPercentage(1));
            assertThat(mixed.get("06070505")).isCloseTo(truth.get("06070505"), withinPercentage(1));
            assertThat(folder.resolve("mixed/notes.csv")).content().contains("went over this period more than once");

            assertThat(Run.of("clock", station.file(), "--era", 1, "--start", "2262-06-07T05:00")
                            .err())
                    .contains("cannot be its true time");
            Run.ok("clock", station.file(), "--era", 1, "--start", "2026-06-07T05:00");
            computer.start(station.file());

            assertTrueFluxes(station, computer, "06070500", "06070501", "06070502", "06070503", "06070504", "06070505");
        }
    }

    @Test
    void anExcursionIntoThePastLeavesNoRowsThere() throws IOException {
        try (ScriptedComputer computer = new ScriptedComputer()) {
            FaultStation station = FaultStation.in(folder.resolve("station"), "", computer.settings());
            computer.start(station.file());
            computer.runUntil(70);
            Await.until("the first row is written", () -> station.fluxes().size() == 1);
            computer.setClock(Duration.ofHours(-2));
            computer.runUntil(100);
            computer.setClock(Duration.ZERO);
            computer.runUntil(130);

            assertTrueFluxes(station, computer, "06070500", "06070501");
            assertThat(Table.csv(station.resolve("results/fluxes.csv")).rows()).hasSize(2);
        }
    }
}

package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.fieldflux.testkit.FaultyComputer;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon on a computer whose clock is wrong, and is set. */
class ClockProcessTest {

    @TempDir
    Path folder;

    @Test
    void aBootIn1970AndAnHoursExcursionEitherWayLeaveEveryRecordAtItsTrueTime()
            throws IOException, InterruptedException {
        FaultyComputer computer = new FaultyComputer(folder.resolve("computer"));
        computer.setClock(Duration.between(Instant.now(), Instant.EPOCH.plusSeconds(20)));
        try (CountingSonic counter = new CountingSonic(folder.resolve("port"))) {
            FaultStation station =
                    FaultStation.in(folder.resolve("station"), "sync_seconds = 0.5", counter.settings("counter"));
            List<Integer> owed = new ArrayList<>();
            try (Program daemon = station.record(folder, computer.environment())) {
                daemon.await("receiving");
                daemon.await("clock has no date");
                owed.addAll(CountingSonic.numbers(counter.count(), counter.play(1)));
                counter.play(1);
            }
            assertThat(station.archiveFiles())
                    .isNotEmpty()
                    .allMatch(file -> file.toString().contains("undated"));

            try (Program daemon = station.record(folder, computer.environment())) {
                daemon.await("receiving");
                int from = counter.count();
                for (int hours : List.of(0, -1, 0, 1, 0)) {
                    counter.play(1);
                    computer.setClock(Duration.ofHours(hours));
                }
                owed.addAll(CountingSonic.numbers(from, counter.play(1)));
                daemon.await("era 5 have been moved");
                daemon.stop();
            }

            NavigableMap<Integer, Instant> archived = CountingSonic.archived(station.file(), "counter");
            assertThat(owed)
                    .allSatisfy(record -> assertThat(archived.get(record))
                            .as("record %d", record)
                            .isCloseTo(counter.timeOf(record), within(1, ChronoUnit.SECONDS)));
            assertThat(station.resolve("data/undated")).doesNotExist();
            assertThat(station.archiveFiles()).noneMatch(file -> file.toString().contains("1970"));
            assertThat(Table.csv(Run.ok("clock", station.file()).out()).rows())
                    .extracting(row -> row.text("state"))
                    .hasSize(6)
                    .containsOnly("filed");
        }
    }
}

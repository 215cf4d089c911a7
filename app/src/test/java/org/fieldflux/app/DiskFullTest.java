package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.InfluxSettings;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Publisher;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.SmallDisk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon on a real disk that fills. */
class DiskFullTest {

    @TempDir
    Path folder;

    @Test
    void itWarnsEarlyHoldsTheDataAndResumesByItself() throws IOException {
        try (SmallDisk disk = new SmallDisk(folder.resolve("disk"), 8);
                CountingSonic counter = new CountingSonic(folder.resolve("port"));
                InfluxServer influx = InfluxServer.start(folder.resolve("influx"))) {
            FaultStation station = FaultStation.in(
                    disk.root(),
                    "",
                    FaultStation.TOWER + counter.settings("counter") + "[influxdb]\nurl = '" + influx.url()
                            + "'\nbucket = 'flux'\n");
            station.recordPast(2, Instant.now().truncatedTo(ChronoUnit.MINUTES).minusSeconds(120));
            List<Path> old = station.archiveFiles();
            try (Program daemon = record(disk)) {
                daemon.await("counter at .*: receiving");
                int first = counter.count();
                daemon.await("the disk has \\d MB left");
                daemon.until(
                        "the alarm is published",
                        () -> !influx.query("flux", "SELECT disk_free FROM health WHERE alarms_disk > 0")
                                .isEmpty());

                daemon.until("the archive is refused", () -> {
                    disk.fill();
                    return daemon.log().contains("the archive cannot be written");
                });
                counter.play(2);
                daemon.until("it raises an alarm", () -> {
                    disk.fill();
                    return FaultStation.state(daemon).contains("held in memory");
                });
                disk.free();
                Instant freed = Instant.now();
                int last = counter.play(1);

                daemon.until(
                        "nothing is missing",
                        () -> CountingSonic.archived(station.file(), "counter")
                                .keySet()
                                .containsAll(CountingSonic.numbers(first, last)));
                daemon.until(
                        "means are published again",
                        () -> !influx.query("flux", "SELECT u FROM live WHERE time > '" + freed + "'")
                                .isEmpty());
                daemon.until("the alarm ends", () -> !FaultStation.state(daemon).contains("held in memory"));
            }
            assertThat(station.archiveFiles()).containsAll(old);
            assertThat(Run.ok("events", station.file()).out()).doesNotContain(",lost,");
        }
    }

    @Test
    void withARetentionTheOldestDaysMakeRoom() throws IOException {
        try (SmallDisk disk = new SmallDisk(folder.resolve("disk"), 4);
                CountingSonic counter = new CountingSonic(folder.resolve("port"))) {
            FaultStation station =
                    FaultStation.in(disk.root(), "keep_free_mb = 1", FaultStation.TOWER + counter.settings("counter"));
            Instant noon = Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(12));
            for (int days = 4; days > 0; days--) {
                station.recordPast(4, noon.minus(Duration.ofDays(days)));
            }
            List<Path> old = station.archiveFiles();

            disk.fill();
            try (Program daemon = record(disk)) {
                daemon.await("counter at .*: receiving");
                int first = counter.count();
                int last = counter.play(1);
                daemon.await("raw data of \\S+ were deleted, as keep_free_mb asks");
                daemon.until(
                        "nothing new is missing",
                        () -> CountingSonic.archived(station.file(), "counter")
                                .keySet()
                                .containsAll(CountingSonic.numbers(first, last)));
            }
            assertThat(old)
                    .filteredOn(file -> file.toString().contains(day(noon, 4)))
                    .isNotEmpty()
                    .noneMatch(Files::exists);
            assertThat(old)
                    .filteredOn(file -> file.toString().contains(day(noon, 2))
                            || file.toString().contains(day(noon, 1)))
                    .hasSize(16)
                    .allMatch(Files::exists);
        }
    }

    private static String day(Instant noon, int ago) {
        return LocalDate.ofInstant(noon, ZoneOffset.UTC).minusDays(ago).toString();
    }

    private Program record(SmallDisk disk) throws IOException {
        return new Program(folder, disk.entrance(), Map.of(), "record", folder.resolve("disk/station.toml"));
    }

    @Test
    void aStartOnAFullDiskNeedsNoRestartAndWaitingMeansGiveWayToRawData() throws IOException {
        try (SmallDisk disk = new SmallDisk(folder.resolve("disk"), 8);
                CountingSonic counter = new CountingSonic(folder.resolve("port"));
                InfluxServer influx = InfluxServer.start(folder.resolve("influx"))) {
            influx.stop();
            FaultStation station = FaultStation.in(
                    disk.root(),
                    "",
                    FaultStation.TOWER + counter.settings("counter") + "[influxdb]\nurl = '" + influx.url()
                            + "'\nbucket = 'flux'\n");
            station.recordPast(2, Instant.now().truncatedTo(ChronoUnit.MINUTES).minusSeconds(120));
            try (Publisher away = Publisher.open(
                    folder.resolve("outbox"),
                    "faults",
                    new InfluxSettings(influx.url(), "flux", null, null, null),
                    null)) {
                away.publish(IntStream.range(0, 40_000)
                        .mapToObj(i -> new Point(
                                Measurement.LIVE,
                                Instant.EPOCH.plusSeconds(i),
                                "faults",
                                "old",
                                List.of(new Field("u", i))))
                        .toList());
            }
            try (Stream<Path> all = Files.walk(folder.resolve("outbox"))) {
                for (Path path : all.toList()) {
                    Files.copy(path, station.resolve("data").resolve(folder.relativize(path)));
                }
            }
            disk.fill();
            try (Program daemon = record(disk)) {
                daemon.await("counter at .*: receiving");
                List<Integer> owed = CountingSonic.numbers(counter.count(), counter.play(1));
                daemon.until(
                        "the raw data are on the disk",
                        () -> CountingSonic.archived(station.file(), "counter")
                                .keySet()
                                .containsAll(owed));
                influx.restart();
                daemon.until(
                        "the fluxes arrive",
                        () -> influx.query("flux", "SELECT FC FROM flux").size() == 2);
            }
        }
    }
}

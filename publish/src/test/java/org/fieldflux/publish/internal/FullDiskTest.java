package org.fieldflux.publish.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.fieldflux.publish.internal.Samples.SITE;
import static org.fieldflux.publish.internal.Samples.assertDelivers;
import static org.fieldflux.publish.internal.Samples.flux;
import static org.fieldflux.publish.internal.Samples.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.publish.internal.MockInflux.Reply;
import org.fieldflux.testkit.FullDisk;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("try") // a FullDisk works by being open
class FullDiskTest {

    @TempDir
    Path directory;

    @AutoClose
    final MockInflux server = new MockInflux();

    FullDiskTest() throws IOException {
        server.behaviour = request -> new Reply(503, "");
    }

    private Publisher open() throws IOException {
        return Publisher.open(directory, SITE, new InfluxSettings(server.url(), "flux", null, null, null), null);
    }

    private static FullDisk full(long bytes) {
        return new FullDisk(ProcessHandle.current().pid(), bytes);
    }

    private List<Integer> seconds() {
        return server.stored.stream()
                .filter(line -> line.startsWith("live"))
                .map(line -> Integer.valueOf(line.replaceAll(".* u=|\\.0 .*", "")))
                .sorted()
                .toList();
    }

    @Test
    void sheddingTakesTheOldestLivePointsCountsThemAndSparesFluxes() throws IOException {
        long givenUp;
        try (Publisher publisher = open()) {
            publisher.publish(List.of(flux(1, 1)));
            publisher.publish(live(0, 40_000));
            assertThat(publisher.shed(0)).isZero();
            assertThat(publisher.shed(1_500_000)).isBetween(2L << 20, (2L << 20) + 200);
            DestinationStatus status = publisher.status().get(0);
            givenUp = status.rejected();
            assertThat(status.backlog()).isEqualTo(40_001 - givenUp);
        }
        server.behaviour = request -> Reply.STORED;
        try (Publisher publisher = open()) {
            assertDelivers(publisher);
            assertThat(publisher.status()).containsExactly(new DestinationStatus("influxdb", 0, 0, null));
        }
        assertThat(seconds())
                .isEqualTo(IntStream.range((int) givenUp, 40_000).boxed().toList());
        assertThat(server.stored).contains("flux,site=larch FC=1.0 1717201800000");
    }

    @Test
    void afterSheddingEverythingItGoesOnAndSaysWhatWasLost() throws IOException {
        try (Publisher publisher = open()) {
            publisher.publish(live(0, 10));
            assertThat(publisher.shed(Long.MAX_VALUE)).isPositive();
            assertThat(publisher.shed(Long.MAX_VALUE)).isZero();
            publisher.publish(live(10, 12));
            server.behaviour = request -> Reply.STORED;
            assertDelivers(publisher);
            assertThat(publisher.status().get(0).problem()).contains("10 live and health points", "disk space");
        }
        assertThat(seconds()).endsWith(10, 11);
    }

    @Test
    void theBacklogAndNewLivePointsAreDeliveredWhileNothingCanBeWritten() throws IOException {
        try (Publisher publisher = open()) {
            publisher.publish(live(0, 20_000));
            publisher.publish(IntStream.range(0, 120).mapToObj(i -> flux(i, i)).toList());
            try (FullDisk disk = full(0)) {
                assertThatIOException().isThrownBy(() -> publisher.publish(live(20_000, 20_005)));
                assertThat(publisher.status().get(0).problem()).contains("cannot be written");
                server.behaviour = request ->
                        request.lines().toString().contains(" u=7.0 ") ? new Reply(400, "bad field") : Reply.STORED;
                assertDelivers(publisher);
            }
            assertThat(publisher.status().get(0).rejected()).isEqualTo(1);
        }
        assertThat(seconds())
                .isEqualTo(
                        IntStream.range(0, 20_005).filter(i -> i != 7).boxed().toList());
        assertThat(server.stored.stream()
                        .filter(line -> line.startsWith("flux"))
                        .distinct())
                .hasSize(120);
    }

    @Test
    void aWriteCutShortSpoilsNothingAndTheOutboxResumesByItself() throws IOException {
        try (Publisher publisher = open()) {
            publisher.publish(live(0, 2));
            try (FullDisk disk = full(150)) {
                assertThatIOException().isThrownBy(() -> publisher.publish(live(2, 5)));
                assertThatIOException().isThrownBy(() -> publisher.publish(live(5, 6)));
            }
            publisher.publish(live(6, 8));
        }
        server.behaviour = request -> Reply.STORED;
        try (Publisher publisher = open()) {
            assertDelivers(publisher);
            assertThat(publisher.status().get(0).rejected()).isZero();
        }
        assertThat(seconds()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }
}

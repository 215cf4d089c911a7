package org.fieldflux.publish.internal.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.fieldflux.publish.internal.Samples.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskQueueTest {

    // Four of the sample points fill a segment.
    private static final int SEGMENT_BYTES = 200;

    @TempDir
    Path directory;

    private DiskQueue open() throws IOException {
        return new DiskQueue(directory, SEGMENT_BYTES);
    }

    private void leave(int points, int delivered) throws IOException {
        try (DiskQueue queue = open()) {
            queue.append(live(0, points));
            queue.remove(queue.peek(delivered));
        }
    }

    /** The fixture is never to be rewritten: stations are upgraded with a backlog on disk. */
    @Test
    void opensAnOutboxOfFormatVersion1() throws Exception {
        Path fixture = Path.of(getClass().getResource("/outbox-v1").toURI());
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, directory.resolve(fixture.relativize(file)));
            }
        }
        Instant time = Instant.parse("2024-06-01T00:30:00Z");

        try (Outbox outbox = Outbox.open(directory)) {
            assertThat(Drained.from(outbox.next(Lane.OLDEST, 9)))
                    .isEqualTo(new Drained(
                            List.of(new Point(
                                    Measurement.FLUX,
                                    time,
                                    "苫小牧",
                                    null,
                                    List.of(new Field("FC", -17.331), new Field("LE", Double.NaN)))),
                            0));
            assertThat(Drained.from(outbox.next(Lane.OLDEST, 9)))
                    .isEqualTo(new Drained(
                            List.of(
                                    new Point(
                                            Measurement.LIVE,
                                            time.plusMillis(1),
                                            "苫小牧",
                                            "sonic \"A\"",
                                            List.of(new Field("w", 1.0e-5))),
                                    new Point(Measurement.HEALTH, time, "苫小牧", null, List.of())),
                            1));
        }
    }

    @Test
    void leavesALaterFormatUntouched() throws Exception {
        Path later = Files.writeString(directory.resolve("0000000000000000.v2"), "?");

        assertThatIOException().isThrownBy(this::open).withMessageContaining("later release");
        assertThat(later).hasContent("?");
    }

    @Test
    void deletesSegmentsAsTheyAreDelivered() throws Exception {
        try (DiskQueue queue = open()) {
            queue.append(live(0, 10));
            assertThat(directory.toFile().list()).hasSize(3);

            assertThat(Drained.from(queue).points()).isEqualTo(live(0, 10));
            assertThat(directory.toFile().list()).containsExactlyInAnyOrder("cursor.v1", "0000000000000008.v1");
        }
    }

    @Test
    void aDamagedCursorRepeatsPointsAndLosesNone() throws Exception {
        leave(10, 2);
        Path cursor = directory.resolve("cursor.v1");
        Files.writeString(cursor, Files.readString(cursor).replace(" 2", " 9"));

        try (DiskQueue queue = open()) {
            assertThat(Drained.from(queue)).isEqualTo(new Drained(live(0, 10), 0));
        }
    }

    @Test
    void aVanishedSegmentIsCounted() throws Exception {
        leave(10, 1);
        Files.delete(directory.resolve("0000000000000000.v1"));

        try (DiskQueue queue = open()) {
            assertThat(Drained.from(queue)).isEqualTo(new Drained(live(4, 10), 3));
        }
    }

    @Test
    void newPointsAreNotTakenForDeliveredOnesThatAPowerCutTook() throws Exception {
        leave(4, 3);
        Files.write(directory.resolve("0000000000000000.v1"), new byte[0]);

        try (DiskQueue queue = open()) {
            queue.append(live(4, 6));
            assertThat(Drained.from(queue).points()).isEqualTo(live(4, 6));
        }
    }

    @Test
    void goesOnInANewFileWhenTheOneBeingWrittenIsDeleted() throws Exception {
        try (DiskQueue queue = open()) {
            queue.append(live(0, 1));
            Files.delete(directory.resolve("0000000000000000.v1"));
            assertThat(Drained.from(queue).lost()).isEqualTo(1);

            queue.append(live(1, 3));
            assertThat(Drained.from(queue)).isEqualTo(new Drained(live(1, 3), 0));
        }
    }

    @Test
    void aPointIsSyncedAtTheSecondLookUnlessAServerHasIt() throws Exception {
        try (DiskQueue queue = open()) {
            queue.append(live(0, 1));
            assertThat(queue.syncWaiting()).isFalse();
            queue.remove(queue.peek(1));
            queue.append(live(1, 2));
            assertThat(queue.syncWaiting()).isFalse();
            assertThat(queue.syncWaiting()).isTrue();
            assertThat(queue.syncWaiting()).isFalse();
        }
    }

    @Test
    void theCursorIsSavedInPlaceWhenNoNewFileCanBeWritten() throws Exception {
        leave(4, 1);
        Files.createDirectory(directory.resolve("cursor.v1.new"));
        try (DiskQueue queue = open()) {
            queue.remove(queue.peekNewest(1));
        }
        try (DiskQueue queue = open()) {
            assertThat(Drained.from(queue)).isEqualTo(new Drained(live(1, 3), 0));
        }
    }
}

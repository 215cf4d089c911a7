package org.fieldflux.daq.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.time.Micros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {

    private static final Instant NOON = Instant.parse("2026-06-10T12:00:00Z");
    private static final Retention THREE_DAYS = new Retention(OptionalInt.of(3), OptionalLong.empty());

    @TempDir
    Path folder;

    // The days of June that are left of the 5th to the 10th.
    private List<Integer> left(Retention retention, Instant now, Instant computed) throws IOException {
        Archive archive = new Archive(folder);
        try (ArchiveLock lock = new ArchiveLock(archive)) {
            Contents.append(
                    lock,
                    IntStream.rangeClosed(-5, 0)
                            .mapToObj(
                                    day -> Entry.text(Entry.Type.DATA, Micros.of(NOON.plus(Duration.ofDays(day))), "x"))
                            .toList());
            for (int rounds = 0; retention.apply(lock, now, computed); rounds++) {
                assertThat(rounds).isLessThan(6);
            }
        }
        return archive.files("sonic").stream()
                .map(file -> file.start().atOffset(ZoneOffset.UTC).getDayOfMonth())
                .toList();
    }

    @Test
    void withoutALimitNothingGoes() throws IOException {
        assertThat(left(
                        new Retention(OptionalInt.empty(), OptionalLong.empty()),
                        NOON.plus(Duration.ofDays(9999)),
                        NOON))
                .hasSize(6);
    }

    @Test
    void wholeDaysAreKeptBesidesToday() throws IOException {
        assertThat(left(THREE_DAYS, NOON, NOON)).containsExactly(7, 8, 9, 10);
    }

    @Test
    void aClockYearsAheadMakesNothingOld() throws IOException {
        Instant wrong = NOON.plus(Duration.ofDays(3000));
        assertThat(left(THREE_DAYS, wrong, wrong)).containsExactly(8, 9, 10);
    }

    @Test
    void aDayWithoutItsFluxesStays() throws IOException {
        assertThat(left(THREE_DAYS, NOON, NOON.minus(Duration.ofDays(4)))).containsExactly(6, 7, 8, 9, 10);
    }

    @Test
    void noLackOfRoomTakesTodayOrYesterday() throws IOException {
        assertThat(left(new Retention(OptionalInt.empty(), OptionalLong.of(Long.MAX_VALUE)), NOON, NOON))
                .containsExactly(9, 10);
    }

    @Test
    void aDayThatAWrongClockDatedYearsBackIsNotTheOldest() throws IOException {
        long wrong = Micros.of(Instant.parse("2019-02-14T10:00:00Z"));
        try (ArchiveLock lock = new ArchiveLock(new Archive(folder))) {
            Contents.append(
                    lock,
                    List.of(
                            Entry.text(
                                    Entry.Type.ERA, wrong, new Era(2, "b", wrong, 0, 0, 0, Era.Basis.BEHIND, 0).text()),
                            Entry.text(Entry.Type.DATA, wrong, "x")));
        }
        assertThat(left(THREE_DAYS, NOON, NOON)).containsExactly(14, 8, 9, 10);
    }

    @Test
    void roomIsMadeWhileTheClockHasNoDate() throws IOException {
        assertThat(left(
                        new Retention(OptionalInt.empty(), OptionalLong.of(Long.MAX_VALUE)),
                        Instant.EPOCH,
                        Instant.EPOCH))
                .containsExactly(10);
    }
}

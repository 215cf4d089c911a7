package org.fieldflux.daq.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.time.Micros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefilingTest {

    private static final long SECOND = Micros.PER_SECOND;
    private static final long NOON = Micros.of(Instant.parse("2026-06-07T12:00:00Z"));

    @TempDir
    Path folder;

    private static List<Entry> minutes(Era era, int count) {
        return Stream.concat(
                        Stream.of(Entry.text(Entry.Type.ERA, era.start(), era.text())),
                        IntStream.range(0, count)
                                .mapToObj(i -> Entry.text(
                                        Entry.Type.DATA, era.start() + 60 * SECOND * i, era.number() + ":" + i)))
                .toList();
    }

    private static List<String> expected(Era era, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> era.start() + era.shift() + 60 * SECOND * i + " DATA " + era.number() + ":" + i)
                .toList();
    }

    private static void move(ArchiveLock lock, Era era) throws IOException {
        new EraJournal(lock.archive()).save(era);
        assertThat(Refiling.move(lock, era)).isTrue();
    }

    @Test
    void undatedDataGoToTheirHalfHoursAndAMoveThatWasCutShortMakesNoCopies() throws IOException {
        Archive archive = new Archive(folder);
        Era era = new Era(1, "a", 20 * SECOND, 0, 0, 0, Era.Basis.UNSET, 0);
        Era moved = era.withShift(NOON + 1000 * SECOND);
        try (ArchiveLock lock = new ArchiveLock(archive)) {
            Contents.append(lock, minutes(era, 45));
            assertThat(archive.files("sonic")).isEmpty();
            Path first = archive.undated(1).files("sonic").get(0).path();
            byte[] bytes = Files.readAllBytes(first);

            move(lock, moved);
            Files.createDirectories(first.getParent());
            Files.write(first, bytes);
            move(lock, moved);
        }

        assertThat(new Contents(archive).entries).isEqualTo(expected(moved, 45));
        assertThat(new Contents(archive, Micros.toInstant(NOON + 1799 * SECOND), Micros.toInstant(NOON + 3599 * SECOND))
                        .entries)
                .hasSize(30);
        assertThat(archive.files("sonic"))
                .allSatisfy(file -> assertThat(file.era()).contains(moved));
        assertThat(folder.resolve("undated")).doesNotExist();
    }

    @Test
    void onlyItsOwnEraMovesAndAMoveCanBeUndone() throws IOException {
        Archive archive = new Archive(folder);
        Era right = new Era(1, "a", NOON, 0, 0, 0, Era.Basis.COMPUTER, 0);
        Era wrong = new Era(2, "b", NOON, 0, 0, 0, Era.Basis.BEHIND, 0);
        try (ArchiveLock lock = new ArchiveLock(archive)) {
            Contents.append(lock, minutes(right, 40));
            Contents.append(lock, minutes(wrong, 40));
            for (long shift : List.of(86_400 * SECOND, -7 * SECOND, 0L)) {
                move(lock, wrong.withShift(shift));
                new EraJournal(archive).settle(wrong.withShift(shift));
                assertThat(new Contents(archive).entries)
                        .isEqualTo(Stream.concat(
                                        expected(right, 40).stream(), expected(wrong.withShift(shift), 40).stream())
                                .toList());
            }
        }
    }

    @Test
    void aFileThatHasLostItsEraIsReadAndMovedWithItsNeighbours() throws IOException {
        Archive archive = new Archive(folder);
        Era era = new Era(7, "a", NOON, 0, 0, 0, Era.Basis.BEHIND, 0);
        try (ArchiveLock lock = new ArchiveLock(archive)) {
            Contents.append(lock, minutes(era, 90));
            Path middle = archive.files("sonic").get(1).path();
            Files.writeString(middle, Files.readString(middle, ISO_8859_1).replace("behind", "behund"), ISO_8859_1);
            assertThat(new Contents(archive).entries).isEqualTo(expected(era, 90));

            move(lock, era.withShift(7000 * SECOND));
        }

        assertThat(new Contents(archive).entries).isEqualTo(expected(era.withShift(7000 * SECOND), 90));
        assertThat(new Contents(archive).damage).hasSize(1);
    }
}

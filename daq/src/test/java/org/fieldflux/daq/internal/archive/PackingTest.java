package org.fieldflux.daq.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.time.Micros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackingTest {

    private static final Instant NOON = Instant.parse("2026-06-07T12:00:00Z");

    @TempDir
    Path folder;

    private static void packAll(ArchiveLock lock) throws IOException {
        Packer packer = new Packer(lock);
        for (int files = 0; packer.packNext(NOON); files++) {
            assertThat(files).isLessThan(10);
        }
    }

    private static List<Entry> frames(int count) {
        return IntStream.range(0, count)
                .mapToObj(i ->
                        Entry.text(Entry.Type.DATA, Micros.of(NOON) + 50_000L * i, "record " + i + " of a sonic\r\n"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void anyRecordsComeBackTheSameOverAnyRange(long seed) throws IOException {
        Random random = new Random(seed);
        List<Entry> entries = new ArrayList<>();
        long time = Micros.of(NOON);
        for (int i = 0; i < 600; i++) {
            byte[] payload =
                    new byte[random.nextInt(50) == 0 ? random.nextInt(Entry.LONGEST_PAYLOAD + 1) : random.nextInt(300)];
            random.nextBytes(payload);
            time += random.nextInt(4) == 0 ? 0 : random.nextInt(10_000_000);
            entries.add(new Entry(
                    random.nextInt(30) == 0 ? Entry.Type.CONTEXT : Entry.Type.DATA, time, ByteBuffer.wrap(payload)));
        }
        Archive archive = new Archive(folder);
        Instant from = NOON.plusSeconds(random.nextInt(1500));
        Instant to = from.plusSeconds(random.nextInt(600));
        try (ArchiveLock lock = new ArchiveLock(archive)) {
            Contents.append(lock, entries);
            packAll(lock);
        }

        Function<Predicate<Entry>, List<String>> expected = filter -> entries.stream()
                .filter(entry -> entry.type() == Entry.Type.DATA)
                .filter(filter)
                .map(entry -> entry.time() + " DATA "
                        + ISO_8859_1.decode(entry.payload().duplicate()))
                .toList();
        assertThat(archive.files("sonic").get(0).isPacked()).isTrue();
        assertThat(new Contents(archive).entries).isEqualTo(expected.apply(entry -> true));
        assertThat(new Contents(archive, from, to).entries)
                .isEqualTo(expected.apply(entry -> entry.time() > Micros.of(from) && entry.time() <= Micros.of(to)));
        assertThat(new Contents(archive).damage).isEmpty();
    }

    @Test
    void damageCostsOneBlockAndIsReported() throws IOException {
        Archive archive = new Archive(folder);
        try (ArchiveLock lock = new ArchiveLock(archive)) {
            Contents.append(lock, frames(6000));
            packAll(lock);
        }
        List<String> all = new Contents(archive).entries;
        Path file = archive.files("sonic").get(0).path();
        byte[] sound = Files.readAllBytes(file);
        for (int at = 0; at < sound.length; at += 331) {
            byte[] damaged = sound.clone();
            damaged[at] ^= 0x10;
            Files.write(file, damaged);
            Contents read = new Contents(archive);
            // 32 KiB hold at most this many records of 28 bytes or more.
            assertThat(read.entries).hasSizeGreaterThanOrEqualTo(6000 - 1170);
            assertThat(new HashSet<>(all).containsAll(read.entries)).isTrue();
            assertThat(read.damage).hasSize(1);
        }
    }

    @Test
    void aFileThatIsBeingWrittenIsLeftAlone() throws IOException {
        Archive archive = new Archive(folder);
        try (ArchiveLock lock = new ArchiveLock(archive);
                Appender appender = lock.appender("sonic", "")) {
            appender.append(new ArrayDeque<>(frames(10)));
            appender.sync();
            assertThat(new Packer(lock).packNext(NOON)).isFalse();

            appender.endFileBefore(Micros.of(NOON.plusSeconds(1800)));
            appender.sync();
            assertThat(new Packer(lock).packNext(NOON)).isTrue();
        }
    }

    @Test
    void formatOneIsCompressedWithTheRecordThatThisReleaseDoesNotKnow() throws IOException, URISyntaxException {
        String name = "raw/sonic/2026-06-07/20260607T120000Z-0.ffraw";
        Path original =
                Path.of(PackingTest.class.getResource("/archive-v1/" + name).toURI());
        Files.createDirectories(folder.resolve(name).getParent());
        Files.copy(original, folder.resolve(name));
        try (ArchiveLock lock = new ArchiveLock(new Archive(folder))) {
            packAll(lock);
        }
        assertThat(types(folder.resolve(name)))
                .isEqualTo(types(original))
                .anyMatch(type -> Entry.Type.of(type) == null);
    }

    private static List<Integer> types(Path file) throws IOException {
        List<Integer> types = new ArrayList<>();
        try (RecordScanner scanner = new RecordScanner(file)) {
            scanner.scan(Long.MIN_VALUE, Long.MAX_VALUE, new RecordScanner.Sink() {
                @Override
                public boolean record(int type, long time, ByteBuffer payload) {
                    return types.add(type);
                }

                @Override
                public void damage(long offset, long length) {
                    throw new AssertionError("damage at " + offset);
                }
            });
        }
        return types;
    }

    // The fixture was built from docs/archive.md, without this code.
    @Test
    void formatTwoStillOpens() throws URISyntaxException {
        Archive archive =
                new Archive(Path.of(PackingTest.class.getResource("/archive-v2").toURI()));
        long noon = Micros.of(NOON);

        assertThat(new Contents(archive).entries)
                .containsExactly(
                        noon + " OPENED COM3",
                        (noon + 1_000_000) + " DATA first half, ",
                        (noon + 2_000_000) + " DATA second half\r\n");
        assertThat(new Contents(archive).damage).isEmpty();
        Era era = new Era(1, "boot-1", 20_000_000, 0, 0, 0, Era.Basis.UNSET, noon - 20_000_000);
        assertThat(archive.files("sonic").get(0).era()).contains(era);
        assertThat(new EraJournal(archive).waiting()).containsExactly(era);
    }
}

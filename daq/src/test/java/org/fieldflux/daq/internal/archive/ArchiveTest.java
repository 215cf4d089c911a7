package org.fieldflux.daq.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.fieldflux.core.internal.time.Micros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {

    private static final long NOON = Micros.of(Instant.parse("2026-06-07T12:00:00Z"));

    @TempDir
    Path folder;

    private static final class Content implements Archive.Visitor {
        final List<String> data = new ArrayList<>();
        final List<String> damage = new ArrayList<>();

        Content(Archive archive) {
            archive.replay("sonic", Instant.EPOCH, Instant.parse("2100-01-01T00:00:00Z"), this);
        }

        @Override
        public void entry(Entry entry) {
            if (entry.type() == Entry.Type.DATA) {
                data.add((entry.time() - NOON) / Micros.PER_SECOND + ":" + entry.text());
            }
        }

        @Override
        public void damage(long after, String what) {
            damage.add(what);
        }
    }

    private Archive write(String text, int... seconds) throws IOException {
        Archive archive = new Archive(folder);
        try (ArchiveLock lock = new ArchiveLock(archive);
                Appender appender = lock.appender("sonic", "model = \"csat3b\"")) {
            appender.append(Arrays.stream(seconds)
                    .mapToObj(second -> Entry.text(Entry.Type.DATA, NOON + second * Micros.PER_SECOND, text))
                    .collect(Collectors.toCollection(ArrayDeque::new)));
        }
        return archive;
    }

    @Test
    void filesTurnOverEachHalfHourAndAreNeverReopened() throws IOException {
        write("a", 0, 1799, 1800);
        Archive archive = write("b", 0, 5, 2);
        assertThat(archive.files("sonic"))
                .extracting(file -> file.path().getFileName().toString())
                .containsExactly(
                        "20260607T120000Z-0.ffraw",
                        "20260607T120000Z-1.ffraw",
                        "20260607T120002Z-0.ffraw",
                        "20260607T123000Z-0.ffraw");
        assertThat(new Content(archive).data).containsExactly("0:a", "1799:a", "0:b", "5:b", "2:b", "1800:a");
    }

    @Test
    void anyDamagedByteCostsAtMostItsOwnRecordAndIsReported() throws IOException {
        Archive archive = write("payload", 1, 2, 3, 4);
        Path file = archive.files("sonic").get(0).path();
        byte[] sound = Files.readAllBytes(file);
        for (int i = 0; i < sound.length; i++) {
            byte[] damaged = sound.clone();
            damaged[i] ^= 0x55;
            Files.write(file, damaged);
            Content content = new Content(archive);
            assertThat(content.data)
                    .hasSizeGreaterThanOrEqualTo(3)
                    .isSubsetOf("1:payload", "2:payload", "3:payload", "4:payload");
            assertThat(content.damage).hasSize(1);
        }
        Files.write(file, Arrays.copyOf(sound, sound.length - 3));
        assertThat(new Content(archive).data).containsExactly("1:payload", "2:payload", "3:payload");
    }

    @Test
    void aLaterFormatIsNamed() throws IOException {
        Archive archive = write("a", 1);
        Files.writeString(archive.files("sonic").get(0).path(), "FFLUXRAW\0\3 and something else altogether");
        assertThat(new Content(archive).damage).singleElement().asString().contains("format 3", "later fieldflux");
    }

    @Test
    void aSecondWriterIsRefused() throws IOException {
        ArchiveLock first = new ArchiveLock(new Archive(folder));
        assertThatThrownBy(() -> write("a", 1)).hasMessageContaining("another fieldflux");
        first.close();
    }

    // The fixture was built from docs/archive.md, and holds a record of a type that this release does not know.
    @Test
    void formatOneStillOpens() throws URISyntaxException {
        Content content = new Content(
                new Archive(Path.of(ArchiveTest.class.getResource("/archive-v1").toURI())));
        assertThat(content.data).containsExactly("1:first half, ", "2:second half\r\n");
        assertThat(content.damage).isEmpty();
    }
}

package org.fieldflux.daq.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.core.internal.site.Separation;
import org.fieldflux.core.internal.site.Tube;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveLock;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.clock.StationClock;
import org.fieldflux.daq.internal.clock.SystemClock;
import org.fieldflux.daq.internal.driver.Drivers;
import org.fieldflux.daq.internal.port.PortAddress;
import org.fieldflux.daq.internal.port.SerialAddress;
import org.fieldflux.daq.internal.port.TcpAddress;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.PseudoTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {

    @TempDir
    Path folder;

    private Recorder record(ArchiveLock lock, PortAddress port) {
        SettingsTable table = SettingsTable.root(folder);
        table.put("model", "csat3b", table.place());
        Instrument sonic =
                new Instrument("sonic", InstrumentModel.CSAT3B, 10, 2, 0, Separation.NONE, Tube.NONE, 0.1, 0.1);
        return new Recorder(
                lock,
                List.of(new Connection(sonic, port, Drivers.of(table), 0)),
                List.of(),
                new StationClock(new SystemClock(), lock.archive()),
                Duration.ofSeconds(5));
    }

    private static byte[] archived(Archive archive) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        archive.replay("sonic", Instant.EPOCH, Instant.now().plusSeconds(60), new Archive.Visitor() {
            @Override
            public void entry(Entry entry) {
                while (entry.type() == Entry.Type.DATA && entry.payload().hasRemaining()) {
                    bytes.write(entry.payload().get());
                }
            }

            @Override
            public void damage(long after, String what) {
                throw new AssertionError(what);
            }
        });
        return bytes.toByteArray();
    }

    @Test
    void everyByteIsArchivedAcrossAReplug() throws IOException {
        byte[] all = new byte[256];
        IntStream.range(0, 256).forEach(i -> all[i] = (byte) i);
        Archive archive = new Archive(folder.resolve("data"));
        Path link = folder.resolve("by-id");
        try (ArchiveLock lock = new ArchiveLock(archive);
                Recorder recorder = record(lock, new SerialAddress(link.toString(), 115_200))) {
            Await.until(
                    "the absent device is noticed",
                    () -> recorder.link("sonic").problem().contains("no such device"));
            for (int plugged = 1; plugged <= 2; plugged++) {
                long expected = 256L * plugged;
                try (PseudoTerminal terminal = new PseudoTerminal()) {
                    Files.createSymbolicLink(link, terminal.device());
                    Await.until("the port is open", () -> recorder.link("sonic").open());
                    terminal.write(all);
                    Await.until(
                            "the bytes are read", () -> recorder.link("sonic").bytes() == expected);
                    Files.delete(link);
                }
                Await.until("the loss is noticed", () -> !recorder.link("sonic").open());
            }
        }
        assertThat(archived(archive)).hasSize(512).startsWith(all).endsWith(all);
    }

    @Test
    void whatTheDiskRefusesIsHeldAndWrittenLater() throws IOException {
        Archive archive = new Archive(folder);
        Path obstacle = Files.createFile(folder.resolve("raw"));
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ArchiveLock lock = new ArchiveLock(archive);
                Recorder recorder = record(lock, new TcpAddress("127.0.0.1", server.getLocalPort()));
                Socket instrument = server.accept()) {
            instrument.getOutputStream().write("precious".getBytes(UTF_8));
            Await.until("the bytes are read", () -> recorder.link("sonic").bytes() == 8);
            assertThat(recorder.flush()).isFalse();
            assertThat(recorder.problem().orElseThrow()).contains("cannot be written");
            Files.delete(obstacle);
            assertThat(recorder.flush()).isTrue();
        }
        assertThat(archived(archive)).asString(UTF_8).isEqualTo("precious");
    }
}

package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.PseudoTerminal;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** `ports` and `monitor` on pseudo-terminals and loopback TCP. */
class MonitorTest {

    private static final String WINDMASTER = Wire.windMaster(new Air(1).readings(), 0, 1.25, 0);

    @TempDir
    Path folder;

    /** Runs a command while a pseudo-terminal is given this text every 50 ms. */
    private static Run whilePlaying(PseudoTerminal terminal, String text, Object... arguments) {
        CompletableFuture<Run> run = CompletableFuture.supplyAsync(() -> Run.of(arguments));
        Await.until("the command ends", () -> {
            terminal.write(text.getBytes(ISO_8859_1));
            Thread.sleep(50);
            return run.isDone();
        });
        return run.join();
    }

    /** Serves each connection in turn, until the socket is closed. */
    private static ServerSocket serve(Session session) throws IOException {
        ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Thread thread = new Thread(() -> {
            while (!server.isClosed()) {
                try (Socket client = server.accept()) {
                    session.run(client);
                } catch (IOException | InterruptedException hungUp) {
                    // The command has ended, or will connect again.
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
        return server;
    }

    private interface Session {
        void run(Socket client) throws IOException, InterruptedException;
    }

    @Test
    void portsAreListedUnderTheirMostLastingNames() throws IOException {
        try (PseudoTerminal terminal = new PseudoTerminal()) {
            Path byId = Files.createSymbolicLink(
                    Files.createDirectories(folder.resolve("serial/by-id")).resolve("usb-FTDI_A1"), terminal.device());
            Path byPath = Files.createSymbolicLink(
                    Files.createDirectories(folder.resolve("serial/by-path")).resolve("usb-0:1.2"), terminal.device());
            Files.createSymbolicLink(byId.resolveSibling("usb-unplugged"), folder.resolve("gone"));
            Run run = Run.ok("ports", "--devices", folder);
            Table.Row first = Table.csv(run.out()).rows().get(0);
            assertThat(Stream.of("port", "device", "other_names").map(first::text))
                    .containsExactly(byId.toString(), terminal.device().toString(), byPath.toString());
            assertThat(run.out()).doesNotContain("unplugged");
        }
    }

    @Test
    void anUnknownSerialInstrumentIsNamedAndShown() {
        try (PseudoTerminal terminal = new PseudoTerminal()) {
            Run run = whilePlaying(
                    terminal, WINDMASTER, "monitor", "--port", terminal.device(), "--listen", 2, "--seconds", 1);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err())
                    .contains(
                            "Found gill-windmaster",
                            "[[instrument]]",
                            "port = \"" + terminal.device() + "\"",
                            "baud = ");
            assertThat(Table.csv(run.out()).numbers("analogue_1")).isNotEmpty().containsOnly(1.25);
        }
    }

    @Test
    void aSevenBitLineIsOpenedAsSuch() {
        try (PseudoTerminal terminal = new PseudoTerminal()) {
            Run run = whilePlaying(
                    terminal,
                    "B7 832.44 22.7\r\n",
                    "monitor",
                    "--port",
                    terminal.device(),
                    "--serial-format",
                    "7E1",
                    "--seconds",
                    1,
                    "--all",
                    "--model",
                    "text",
                    "--set",
                    "pattern=^B7 (\\S+) ",
                    "--set",
                    "fields.pressure={field=1,unit='hPa'}");
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(Table.csv(run.out()).numbers("pressure")).isNotEmpty().containsOnly(83.244);
        }
    }

    @Test
    void theDraftOfAnInstrumentOnTcpIsAStationsTable() throws IOException {
        Map<String, double[]> readings = new Air(1).readings();
        AtomicInteger received = new AtomicInteger();
        try (ServerSocket server = serve(client -> {
            for (int i = 0; i < Air.SAMPLES; i++) {
                client.getOutputStream().write(Wire.ec100(readings, i, 0, 0).getBytes(ISO_8859_1));
                received.addAndGet(client.getInputStream().available());
                Thread.sleep(50);
            }
        })) {
            String said = Run.ok("monitor", "--port", "tcp://127.0.0.1:" + server.getLocalPort(), "--seconds", 0)
                    .err();
            String draft = said.substring(said.indexOf("[[instrument]]")).replace("# height =", "height = 3");
            String example = Files.readString(Run.example("station.toml"));
            Path station = Files.writeString(
                    folder.resolve("station.toml"), example.substring(0, example.indexOf("[[instrument]]")) + draft);
            assertThat(Run.ok("check", station).err()).contains("sonic: ec100", "sonic-gas: ec150");
            assertThat(received).hasValue(0);
        }
    }

    @Test
    void aStationsPolledInstrumentIsAsked() throws IOException {
        try (ServerSocket server = serve(client -> {
            while (new String(client.getInputStream().readNBytes(5), ISO_8859_1).equals("SEND\r")) {
                client.getOutputStream().write("RH= 98.4 %RH T= 31.1 'C\r\n>".getBytes(ISO_8859_1));
            }
        })) {
            String port = "tcp://127.0.0.1:" + server.getLocalPort();
            Path station = Run.edited(
                    Run.example("irgason.toml"), folder.resolve("station.toml"), "/dev/serial/by-id/usb-probe", port);
            assertThat(Table.csv(Run.ok("monitor", station, "--instrument", "probe", "--seconds", 1)
                                    .out())
                            .numbers("air_temperature"))
                    .containsExactly(31.1);
            assertThat(Run.refused("monitor", "--port", port, "--listen", 0.1))
                    .contains("silence", "no instrument was recognised");
            assertThat(Run.refused("monitor", "--port", port, "--model", "csat3b", "--seconds", 0.1))
                    .contains("nothing arrives");
            assertThat(Run.of("monitor", station).err()).contains("Choose one of irgason, irgason-gas, gill");
        }
    }

    @Test
    void whatCannotBeDoneIsSaid() {
        assertThat(Run.refused("monitor", "--port", folder.resolve("absent"))).contains("there is no such device");
        Run simulate = Run.of("simulate", "--model", "ec100", "--port", "tcp://127.0.0.1:0");
        assertThat(simulate.status()).isEqualTo(2);
        assertThat(simulate.err())
                .contains("there is no simulator of \"ec100\"")
                .doesNotContain("li-7200");
    }
}

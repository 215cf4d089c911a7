package org.fieldflux.deploy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.Needs;
import org.fieldflux.testkit.PseudoTerminal;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Debian package, unpacked into a folder and run from there. Nothing is installed. */
class PackageTest {

    @TempDir
    static Path unpacked;

    @TempDir
    Path folder;

    private static Path root;

    @BeforeAll
    static void unpack() throws IOException {
        // A space, as a user's own folder may have.
        root = unpacked.resolve("the root");
        run(new ProcessBuilder(
                Needs.tool("dpkg-deb").toString(),
                "--raw-extract",
                System.getProperty("fieldflux.deb"),
                root.toString()));
    }

    private static String run(ProcessBuilder command) throws IOException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }

    private ProcessBuilder fieldflux(String... arguments) {
        ProcessBuilder command = new ProcessBuilder(
                Stream.concat(Stream.of(root.resolve("usr/bin/fieldflux").toString()), Stream.of(arguments))
                        .toList());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("XDG_CACHE_HOME", folder.toString());
        return command.directory(folder.toFile());
    }

    @Test
    void itRecordsASerialPortWithTheDaemonsOptions() throws IOException {
        try (PseudoTerminal sonic = new PseudoTerminal()) {
            Files.writeString(
                    folder.resolve("station.toml"),
                    Files.readString(root.resolve("usr/share/fieldflux/examples/station.toml"))
                            .replace(
                                    "/dev/serial/by-id/usb-sonic",
                                    sonic.device().toString())
                            .replace("/dev/serial/by-id/", "")
                            .replace("# [dashboard]", "[dashboard]\nenabled = false"));
            Process daemon = fieldflux("record", "station.toml")
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
            try {
                Await.until("the bytes are archived", () -> {
                    assertThat(daemon.isAlive())
                            .as(Files.readString(folder.resolve("log")))
                            .isTrue();
                    sonic.write("hello".getBytes(UTF_8));
                    return hasArchived("hello");
                });
                assertThat(Path.of("/proc/" + daemon.pid() + "/cmdline"))
                        .content()
                        .contains("/fieldflux/record.options", "tmpdir=" + folder.resolve("fieldflux"));
                assertThat(Files.getPosixFilePermissions(folder.resolve("fieldflux")))
                        .allMatch(right -> right.name().startsWith("OWNER"));
                daemon.destroy();
                assertThat(root.resolve("usr/lib/systemd/system/fieldflux.service"))
                        .content()
                        .contains("SuccessExitStatus=" + daemon.onExit().join().exitValue());
            } finally {
                daemon.destroyForcibly().onExit().join();
            }
        }
    }

    private boolean hasArchived(String text) throws IOException {
        Path archive = folder.resolve("data/raw/sonic");
        try (Stream<Path> files = Files.isDirectory(archive) ? Files.walk(archive) : Stream.empty()) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file, ISO_8859_1).contains(text)) {
                    return true;
                }
            }
            return false;
        }
    }

    @Test
    void processGetsTheOptionsThatItHasInACheckout() throws IOException {
        ProcessBuilder command = fieldflux("process", "--help");
        command.environment().put("FIELDFLUX_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
        List<String> options = Pattern.compile("-XX:Tier4\\w+=\\d+")
                .matcher(Files.readString(Needs.projectRoot().resolve("deploy/process.options")))
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(run(command)).contains(options).contains("-XX:+UseSerialGC", "Usage: fieldflux process");
    }

    @Test
    void itSuitsAnyProcessorAndCarriesNoTestCode() {
        assertThat(root.resolve("DEBIAN/control")).content().contains("Architecture: all");
        assertThat(root.resolve("usr/share/fieldflux/lib").toFile().list())
                .noneMatch(name -> name.matches(".*(testkit|junit|jna|assertj).*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fieldflux", "fieldflux-collector"})
    void systemdAcceptsTheUnitAndFindsItHardened(String name) throws IOException {
        String text = Files.readString(root.resolve("usr/lib/systemd/system/" + name + ".service"));
        assertThat(text)
                .contains("Restart=always", "StartLimitIntervalSec=0")
                .doesNotContainPattern("(?m)^(After|Wants|Requires)=");
        assertThat(root.resolve(text.replaceFirst("(?s).*Documentation=file:/(\\S+).*", "$1")))
                .exists();

        String unit = Files.writeString(
                        folder.resolve(name + ".service"),
                        text.replace("/usr/bin/fieldflux", "\"" + root + "/usr/bin/fieldflux\""))
                .toString();
        String analyze = Needs.tool("systemd-analyze").toString();
        assertThat(run(new ProcessBuilder(analyze, "verify", "--recursive-errors=no", "--man=no", unit)))
                .doesNotContain(name);
        // An exposure of at most 2.5 of 10.
        assertThat(run(new ProcessBuilder(analyze, "security", "--offline=true", "--threshold=25", unit)))
                .contains("Overall exposure level");
    }

    // The scripts run with stand-ins that only note what was asked of the system.
    @Test
    void installingMakesTheUserAndPurgingKeepsTheData() throws IOException {
        Path commands = Files.createDirectory(folder.resolve("commands"));
        Path asked = folder.resolve("asked");
        for (String name : List.of("getent", "adduser", "id", "grep", "install", "systemctl")) {
            String status = name.equals("getent") || name.equals("grep") ? "1" : "0";
            Path file = Files.writeString(
                    commands.resolve(name),
                    "#!/bin/sh\necho " + name + " \"$@\" >>'" + asked + "'\nexit " + status + "\n");
            assertThat(file.toFile().setExecutable(true)).isTrue();
        }
        Path data = Files.writeString(
                Files.createDirectories(folder.resolve("var/lib/fieldflux")).resolve("raw"), "a year");

        for (String step :
                List.of("postinst configure", "prerm upgrade", "prerm remove", "postrm remove", "postrm purge")) {
            String[] words = step.split(" ", 2);
            ProcessBuilder script =
                    new ProcessBuilder(root.resolve("DEBIAN").resolve(words[0]).toString(), words[1]);
            script.environment().putAll(Map.of("PATH", commands.toString(), "DPKG_ROOT", folder.toString()));
            assertThat(run(script)).doesNotContain("not found");
        }

        assertThat(data).hasContent("a year");
        assertThat(Files.readAllLines(asked))
                .contains(
                        "adduser --quiet fieldflux dialout",
                        "install -d -o root -g fieldflux -m 750 " + folder + "/etc/fieldflux")
                .anyMatch(line -> line.startsWith("adduser --system"))
                .noneMatch(line -> line.startsWith("install") && line.endsWith("/var/lib/fieldflux"));
    }
}

package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fieldflux.testkit.FaultyComputer;
import org.fieldflux.testkit.PseudoTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon's ports go away in every way that they can, while another instrument goes on. */
class PortFaultTest {

    @TempDir
    Path folder;

    @Test
    void aPortIsBackWithinThreeSecondsOfItsInstrument() throws IOException, InterruptedException {
        FaultyComputer computer = new FaultyComputer(folder.resolve("computer"));
        try (CountingSonic steady = new CountingSonic(folder.resolve("steady"));
                CountingSonic shaky = new CountingSonic(folder.resolve("shaky"))) {
            FaultStation station = FaultStation.in(
                    folder.resolve("station"),
                    "",
                    FaultStation.TOWER + steady.settings("steady") + shaky.settings("shaky"));
            List<Integer> returns = new ArrayList<>();
            try (Program daemon = station.record(folder, computer.environment())) {
                daemon.await("steady at .*: receiving");
                daemon.await("shaky at .*: receiving");
                int first = steady.count();

                shaky.unplug();
                daemon.until(
                        "it raises an alarm",
                        () -> FaultStation.state(daemon).contains("shaky: there is no such device"));
                long wakes = wakes(daemon, "port shaky");
                steady.play(2);
                assertThat(wakes(daemon, "port shaky") - wakes)
                        .as("it does not spin")
                        .isBetween(1L, 100L);
                // Another device takes the old number.
                try (PseudoTerminal usurper = new PseudoTerminal()) {
                    shaky.plug();
                    awaitReturn(shaky, returns);
                    usurper.write("not the sonic\r\n".getBytes(UTF_8));
                }

                shaky.speak(false);
                daemon.await("shaky at .*: it is silent");
                shaky.speak(true);
                awaitReturn(shaky, returns);

                // The old device neither speaks nor fails, and then does not let itself be closed.
                computer.hangOnClose();
                try (PseudoTerminal old = shaky.plug()) {
                    awaitReturn(shaky, returns);
                    assertThat(old).isNotNull();
                    assertThat(computer.hasHung()).isTrue();
                }
                int last = steady.count();
                daemon.until(
                        "the other instrument's data are all there",
                        () -> CountingSonic.archived(station.file(), "steady")
                                .keySet()
                                .containsAll(CountingSonic.numbers(first, last)));
            }
            assertThat(CountingSonic.archived(station.file(), "shaky"))
                    .allSatisfy((record, time) -> {
                        if (returns.contains(record)) {
                            assertThat(time).isBefore(shaky.timeOf(record).plusMillis(500));
                        }
                    })
                    .containsKeys(returns.toArray(Integer[]::new));
            assertThat(Run.ok("events", station.file()).out())
                    .contains("shaky,closed,the device is gone", "it is silent")
                    .doesNotContain("not the sonic");
        }
    }

    // Notes the record that is sent three seconds from now, which must be read as it is sent.
    private static void awaitReturn(CountingSonic sonic, List<Integer> returns) {
        returns.add(sonic.play(3));
        sonic.play(0.6);
    }

    // How often a thread has been given the processor.
    private static long wakes(Program daemon, String thread) throws IOException {
        try (Stream<Path> tasks = Files.list(Path.of("/proc/" + daemon.pid() + "/task"))) {
            for (Path task : tasks.toList()) {
                if (Files.readString(task.resolve("comm")).strip().equals(thread)) {
                    return Files.readAllLines(task.resolve("status")).stream()
                            .filter(line -> line.startsWith("voluntary_ctxt_switches"))
                            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                            .sum();
                }
            }
        }
        throw new AssertionError("no thread " + thread);
    }
}

package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon drives each make of valve. */
class ValveProcessTest {

    @TempDir
    Path folder;

    private static String valve(String model, Path device, String keys, String ports) {
        String text = """
                [[instrument]]
                name = 'gas-%1$s'
                model = 'li-840'
                port = 'absent-%1$s'
                rate = 1
                [[valve]]
                name = '%1$s'
                model = '%1$s'
                port = '%2$s'
                analyser = 'gas-%1$s'
                flush_seconds = 0.5
                %3$s
                position = [
                  { name = 'low', seconds = 2, %4$s },
                  { name = 'high', seconds = 2, %5$s },
                  { name = 'rest', seconds = 2, every_minutes = 500000, %6$s },
                ]
                """;
        return text.formatted(model, device, keys, ports.formatted(2), ports.formatted(11), ports.formatted(5));
    }

    @Test
    void eachFollowsItsScheduleIsArchivedAndComesToRestWhenTheDaemonIsToldToEnd() throws IOException {
        try (ValveBoards lcus = new ValveBoards("lcus");
                ValveBoards numato = new ValveBoards("numato");
                ValveBoards valco = new ValveBoards("valco")) {
            FaultStation station = FaultStation.in(
                    folder.resolve("station"),
                    "",
                    valve("lcus", lcus.device(), "", "relays = [%d]")
                            + valve("numato", numato.device(), "safe = 'rest'", "relays = [%d]")
                            + valve("valco", valco.device(), "safe = 'rest'\nid = '7'", "port = %d"));
            try (Program daemon = station.record(folder, Map.of())) {
                for (ValveBoards relays : List.of(lcus, numato)) {
                    daemon.until(
                            "it opens the next inlet before it shuts the last",
                            () -> Collections.indexOfSubList(
                                            relays.history(),
                                            List.of(Set.of(2), Set.of(2, 11), Set.of(11), Set.of(2, 11), Set.of(2)))
                                    >= 0);
                }
                daemon.until(
                        "the Valco turns too",
                        () -> Collections.indexOfSubList(valco.history(), List.of(Set.of(2), Set.of(11))) >= 0);

                numato.setStuck(true);
                valco.setStuck(true);
                daemon.await("numato at \\S+: relay \\d+ is not as it was set");
                daemon.await("valco at \\S+: it is at port");
                daemon.until(
                        "it raises an alarm", () -> FaultStation.state(daemon).contains("is not as it was set"));
                numato.setStuck(false);
                valco.setStuck(false);
                daemon.until(
                        "the alarms end",
                        () -> !FaultStation.state(daemon).matches(".*(is not as it was set|it is at port).*"));
                daemon.stop();
            }

            assertThat(lcus.history()).last().isEqualTo(Set.of());
            assertThat(numato.history()).last().isEqualTo(Set.of(5));
            assertThat(valco.history()).last().isEqualTo(Set.of(5));
            List<Table.Row> switches = Table.csv(
                            Run.ok("events", station.file()).out())
                    .rows()
                    .stream()
                    .filter(row -> row.text("source").equals("lcus")
                            && row.text("event").equals("position"))
                    .toList();
            assertThat(switches).hasSize((int)
                    lcus.history().stream().filter(open -> open.size() <= 1).count());
            assertThat(switches)
                    .last()
                    .satisfies(row -> assertThat(row.text("text")).isEqualTo("(off)"));
            // The schedule goes by the clock: each round of four seconds begins with the low inlet.
            assertThat(switches.subList(1, switches.size() - 1))
                    .allSatisfy(row -> assertThat(
                                    OffsetDateTime.parse(row.text("time")).toEpochSecond() % 4 < 2)
                            .isEqualTo(row.text("text").equals("low")));
        }
    }
}

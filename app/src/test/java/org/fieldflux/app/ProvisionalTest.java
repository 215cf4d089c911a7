package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fieldflux.app.internal.daemon.StationDaemon;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.MosquittoServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon's own GPP and respiration, from a day of the simulated tower. */
class ProvisionalTest {

    @TempDir
    Path folder;

    @Test
    void theyReachBothServersMarkedAsProvisional() throws IOException {
        Instant afternoon = Instant.parse("2026-06-07T14:00:00+07:00");
        try (InfluxServer influx = InfluxServer.start(folder.resolve("influx"));
                MosquittoServer broker = MosquittoServer.start(folder.resolve("broker"));
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "fieldflux/faults/ecosystem")) {
            FaultStation station = FaultStation.in(
                    folder.resolve("station"),
                    "",
                    FaultStation.TOWER
                            + "[influxdb]\nurl = '%s'\nbucket = 'flux'\n[mqtt]\nurl = '%s'\n[partition]\ne0 = 120\n"
                                    .formatted(influx.url(), broker.url()));
            Run.edited(station.file(), station.file(), "averaging_minutes = 1", "averaging_minutes = 30");
            station.recordPast(14 * 60, afternoon);
            try (StationDaemon daemon = new StationDaemon(
                    Project.read(station.file(), null),
                    Optional.empty(),
                    InstantSource.fixed(afternoon.plusSeconds(10)))) {
                Await.until(
                        "the last period is published",
                        () -> subscriber.messages().stream()
                                .anyMatch(message -> message.payload().contains(afternoon.toString())));
                assertThat(daemon.awaitDelivery(Duration.ofMinutes(1))).isTrue();
            }

            List<Map<String, String>> points = influx.query("flux", "SELECT * FROM ecosystem");
            List<Table.Row> rows = station.fluxes();
            // The sun is down until after five; the first period has no storage, and so no NEE of its own.
            List<Table.Row> night = rows.subList(1, 11);
            double base = night.stream()
                            .mapToDouble(row -> row.number("NEE") * warming(row))
                            .sum()
                    / night.stream()
                            .mapToDouble(row -> Math.pow(warming(row), 2))
                            .sum();
            Table.Row last = rows.get(rows.size() - 1);
            assertThat(points)
                    .hasSize(28)
                    .allMatch(point -> point.get("PROVISIONAL").equals("1"))
                    .last()
                    .satisfies(point -> {
                        assertThat(Double.parseDouble(point.get("NEE_F"))).isCloseTo(last.number("NEE"), within(1e-4));
                        assertThat(Double.parseDouble(point.get("RECO_NT")))
                                .isCloseTo(base * warming(last), withinPercentage(3));
                        assertThat(Double.parseDouble(point.get("GPP_NT")))
                                .isCloseTo(base * warming(last) - last.number("NEE"), withinPercentage(1));
                    });
            assertThat(subscriber.messages())
                    .allMatch(message -> message.payload().contains("\"PROVISIONAL\":1"));
        }
    }

    private static double warming(Table.Row row) {
        return Math.exp(120 * (1 / 61.02 - 1 / (row.number("TA") + 46.02)));
    }
}

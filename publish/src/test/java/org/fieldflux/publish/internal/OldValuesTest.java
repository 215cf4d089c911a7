package org.fieldflux.publish.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldflux.publish.internal.Samples.START;
import static org.fieldflux.publish.internal.Samples.deliver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fieldflux.publish.internal.MockInflux.Reply;
import org.fieldflux.testkit.InfluxServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A value that has become missing must not keep its old number. */
class OldValuesTest {

    private static final String SITE = "o'hara \"west\", 苫小牧; DROP";
    private static final double NONE = Double.NaN;

    @TempDir
    static Path home;

    private static InfluxServer server;

    @TempDir
    Path outbox;

    @BeforeAll
    static void start() throws IOException {
        server = InfluxServer.start(home, "admin", "admin");
        server.execute("CREATE USER writer WITH PASSWORD 'writer'");
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    private static Point flux(int period, String system, double fc) {
        return new Point(
                Measurement.FLUX,
                START.plusSeconds(1800L * period),
                SITE,
                system,
                List.of(new Field("FC", fc), new Field("H", period)));
    }

    /** Returns the problem that it then shows. */
    private String send(String bucket, String user, Point... points) throws Exception {
        try (Publisher publisher = Publisher.open(
                outbox, SITE, new InfluxSettings(server.url(), bucket, null, user, new Secret(user)), null)) {
            deliver(publisher, List.of(points));
            return publisher.status().get(0).problem();
        }
    }

    private static List<String> fc(String database, String rest) {
        return server.query(database, "SELECT FC FROM " + rest).stream()
                .map(row -> row.get("FC"))
                .toList();
    }

    private static void create(String database) {
        server.createDatabase(database);
        server.execute("GRANT WRITE ON " + database + " TO writer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"admin", "writer"})
    void theOldNumberGoesAndItsNeighboursStay(String user) throws Exception {
        create(user);
        Point elsewhere = new Point(Measurement.FLUX, START, "other", null, List.of(new Field("FC", 99)));
        send(
                user,
                user,
                flux(0, null, 10),
                flux(1, null, 11),
                flux(2, null, 12),
                flux(3, null, 13),
                flux(4, null, 14),
                flux(5, null, 15),
                flux(0, "upper", 20),
                flux(1, "upper", 21),
                elsewhere);

        Point withoutColumn =
                new Point(Measurement.FLUX, flux(3, null, 0).time(), SITE, null, List.of(new Field("H", 3)));
        assertThat(send(
                        user,
                        user,
                        flux(0, null, NONE),
                        flux(2, null, NONE),
                        withoutColumn,
                        flux(4, null, 24),
                        flux(5, null, NONE),
                        flux(1, "upper", NONE)))
                .isNull();

        assertThat(fc(user, "flux")).containsExactlyInAnyOrder("11", "20", "24", "99");
        assertThat(server.query(user, "SELECT H FROM flux")).hasSize(8);
    }

    @Test
    void aPointWithNoValueLeftIsRemovedButNotOneWithFurtherTags() throws Exception {
        server.createDatabase("tags");
        server.write("tags", "flux,site=larch,run=old FC=5 " + START.toEpochMilli());
        send("tags", "admin", Samples.flux(0, 1));
        send("tags", "admin", Samples.flux(0, NONE));
        assertThat(fc("tags", "flux")).containsExactly("5");
    }

    @Test
    void whereDeletingWouldHitAnotherRetentionPolicyTheOldNumberIsOverwritten() throws Exception {
        create("two");
        server.execute("CREATE RETENTION POLICY again ON two DURATION INF REPLICATION 1");
        send("two", "admin", flux(0, null, 1));
        send("two/again", "admin", flux(0, null, 2), flux(1, null, 3));

        assertThat(send("two/again", "admin", flux(1, null, NONE))).isNull();
        assertThat(send("two/again", "admin", flux(0, null, NONE))).contains("retention policy autogen", "-9999");
        assertThat(fc("two", "again.flux")).containsExactly("-9999");
        assertThat(fc("two", "flux")).containsExactly("1");
    }

    @Test
    void whereItCanNeitherLookNorDeleteEachFieldGetsAFlag() throws Exception {
        create("blind");
        assertThat(send("blind/autogen", "writer", flux(0, null, 1), flux(1, null, 2)))
                .contains("FC_MISSING = 0");
        send("blind/autogen", "writer", flux(0, null, NONE));
        assertThat(fc("blind", "flux WHERE FC_MISSING = 0")).containsExactly("2");
    }

    // InfluxDB 3 answers a SELECT, and has no DELETE; a server may also confirm one and carry it out later.
    @ParameterizedTest
    @ValueSource(strings = {"{\"results\":[{\"error\":\"not implemented: DELETE\"}]}", "{\"results\":[{}]}"})
    void aServerThatDoesNotDeleteGetsTheMarkForMissing(String answer) throws Exception {
        String stored = """
                {"results":[{"series":[{"name":"flux","tags":{"site":"larch"},"columns":["time","FC","H","LE"],
                "values":[[1717200000000,1.5,0,null]]}]}]}""";
        try (MockInflux mock = new MockInflux();
                Publisher publisher =
                        Publisher.open(outbox, SITE, new InfluxSettings(mock.url(), "flux", null, null, null), null)) {
            mock.influxQl = statement -> new Reply(200, statement.startsWith("SELECT") ? stored : answer);
            deliver(publisher, List.of(flux(0, null, NONE)));
            assertThat(mock.stored).last().asString().endsWith(" FC=-9999.0,H=0.0 1717200000000");
            assertThat(mock.queries)
                    .anyMatch(statement -> statement.startsWith("DELETE FROM flux WHERE site = 'o\\'hara"));
            assertThat(publisher.status().get(0).problem()).contains("WHERE FC != -9999");
        }
    }

    @Test
    void pointsOlderThanTheRetentionPeriodAreSetAsideInBulk() throws Exception {
        server.execute("CREATE DATABASE brief WITH DURATION 1d");
        send("brief", "admin", Samples.live(0, 2000).toArray(Point[]::new));
        List<String> lines = Files.readAllLines(outbox.resolve("influxdb/rejected.txt"));
        assertThat(lines).filteredOn(line -> line.startsWith("live")).hasSize(2000);
        assertThat(lines).filteredOn(line -> line.contains("retention policy")).hasSize(5);
    }
}

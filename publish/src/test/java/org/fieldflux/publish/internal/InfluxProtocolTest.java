package org.fieldflux.publish.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fieldflux.publish.internal.Samples.SITE;
import static org.fieldflux.publish.internal.Samples.assertDelivers;
import static org.fieldflux.publish.internal.Samples.awaitProblem;
import static org.fieldflux.publish.internal.Samples.deliver;
import static org.fieldflux.publish.internal.Samples.flux;
import static org.fieldflux.publish.internal.Samples.live;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fieldflux.publish.internal.MockInflux.Reply;
import org.fieldflux.publish.internal.MockInflux.Request;
import org.fieldflux.publish.internal.influx.InfluxDestination;
import org.fieldflux.publish.internal.outbox.UnavailableException;
import org.fieldflux.testkit.Await;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InfluxProtocolTest {

    private static final String TOKEN = "t0ken==";
    private static final String LINE = "flux,site=larch FC=1.5 1717201800000";

    @TempDir
    Path directory;

    @AutoClose
    final MockInflux server = new MockInflux();

    InfluxProtocolTest() throws IOException {}

    private InfluxSettings settings(URI url, String org) {
        return new InfluxSettings(url, "flux", org, null, new Secret(TOKEN));
    }

    private Publisher open() throws IOException {
        return Publisher.open(directory, SITE, settings(server.url(), "lab"), null);
    }

    @Test
    void version2GetsOrgBucketAndToken() throws Exception {
        try (Publisher publisher = open()) {
            deliver(publisher, List.of(flux(0, Double.NaN)));
            deliver(publisher, List.of(flux(0, Double.NaN), flux(1, 1.5), flux(2, Double.NaN)));
        }
        assertThat(server.requests)
                .containsOnly(new Request(
                        "POST /api/v2/write?org=lab&bucket=flux&precision=ms", "Token " + TOKEN, List.of(LINE)));
    }

    @Test
    void version3NeedsNoOrgAndMayLieBehindAProxyPath() throws Exception {
        try (Publisher publisher =
                Publisher.open(directory, SITE, settings(server.url().resolve("/db"), null), null)) {
            deliver(publisher, List.of(flux(1, 1.5)));
        }
        assertThat(server.requests)
                .extracting(Request::target)
                .containsOnly("POST /db/api/v2/write?bucket=flux&precision=ms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | <html>Log in to use this network</html>         | leads straight to it
            302 | ''                                              | leads straight to it
            400 | {"message":"Please provide either orgID or org"} | needs org
            400 | Client sent an HTTP request to an HTTPS server. | Check url
            401 | {"message":"t0ken== is not known"}              | Check the token
            403 | {"message":"insufficient permissions"}          | right to write
            404 | {"message":"bucket flux not found"}             | Create the bucket
            429 | ''                                              | busy
            500 | {"error":"timeout"}                             | log
            503 | ''                                              | busy
            """)
    void keepsTheDataAndNamesTheRemedy(int status, String body, String remedy) throws Exception {
        server.behaviour = request -> new Reply(status, body, Map.of("Location", "/login"));
        try (Publisher publisher = open()) {
            publisher.publish(List.of(flux(1, 1.5)));
            DestinationStatus waiting = awaitProblem(publisher);
            assertThat(waiting.problem()).contains("HTTP " + status, remedy).doesNotContain(TOKEN);
            assertThat(waiting.backlog()).isEqualTo(1);

            server.behaviour = request -> Reply.STORED;
            assertDelivers(publisher);
            assertThat(publisher.status()).containsExactly(new DestinationStatus("influxdb", 0, 0, null));
        }
        assertThat(server.stored).containsOnly(LINE);
        assertThat(server.requests).allMatch(request -> request.target().startsWith("POST /api/v2/write"));
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 422})
    void findsTheBadLinesOfARefusedBatch(int status) throws Exception {
        server.behaviour = request -> request.lines().stream().anyMatch(line -> line.matches(".* u=[17]3\\.0 .*"))
                ? new Reply(status, "{\"message\":\"partial write: bucket flux:\nfield type conflict\"}")
                : Reply.STORED;
        try (Publisher publisher = open()) {
            deliver(publisher, live(0, 100));
            assertThat(publisher.status().get(0).rejected()).isEqualTo(2);
        }
        assertThat(server.stored).hasSize(98).doesNotHaveDuplicates();
        assertThat(directory.resolve("influxdb/rejected.txt"))
                .content()
                .hasLineCount(4)
                .contains("\nlive,instrument=sonic,site=larch u=13.0 ", "\nlive,instrument=sonic,site=larch u=73.0 ");
    }

    @Test
    void halvesABatchThatIsTooLarge() throws Exception {
        server.behaviour = request -> request.lines().size() > 30 ? new Reply(413, "") : Reply.STORED;
        try (Publisher publisher = open()) {
            deliver(publisher, live(0, 200));
            assertThat(publisher.status().get(0).rejected()).isZero();
        }
        assertThat(server.stored).hasSize(200).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"120|120", "Sun, 06 Nov 1994 08:49:37 GMT|0", "soon|0"})
    void readsRetryAfter(String header, long seconds) {
        server.behaviour = request -> new Reply(429, "", Map.of("Retry-After", header));
        InfluxDestination destination = new InfluxDestination(settings(server.url(), "lab"));

        assertThatThrownBy(() -> destination.send(List.of(flux(1, 1.5))))
                .isInstanceOfSatisfying(
                        UnavailableException.class,
                        e -> assertThat(e.retryAfter()).hasSeconds(seconds));
        destination.disconnect();
    }

    @Test
    void asksVersion1ForAMissingDatabaseOnlyOnce() throws Exception {
        server.behaviour = request -> request.target().contains("/query")
                ? new Reply(403, "{\"error\":\"requires admin privilege\"}")
                : new Reply(404, "{\"error\":\"database not found\"}", Map.of("X-Influxdb-Version", "1.8.10"));
        try (Publisher publisher = open()) {
            publisher.publish(List.of(flux(1, 1.5)));
            Await.until("the write is tried again", () -> server.requests.size() >= 6);
            assertThat(awaitProblem(publisher).problem()).contains("Create the bucket or database");
        }
        assertThat(server.requests).extracting(Request::target).containsOnlyOnce("POST /query?db=flux&epoch=ms");
    }
}

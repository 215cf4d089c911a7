package org.fieldflux.publish.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fieldflux.publish.internal.Samples.SITE;
import static org.fieldflux.publish.internal.Samples.START;
import static org.fieldflux.publish.internal.Samples.assertDelivers;
import static org.fieldflux.publish.internal.Samples.flux;
import static org.fieldflux.publish.internal.Samples.live;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.fieldflux.core.InputException;
import org.fieldflux.publish.internal.MockInflux.Reply;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.MosquittoServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublisherTest {

    @TempDir
    Path directory;

    @AutoClose
    final MockInflux server = new MockInflux();

    private final InfluxSettings influx = new InfluxSettings(server.url(), "flux", null, null, null);

    PublisherTest() throws IOException {}

    private Publisher open() throws IOException {
        return Publisher.open(directory, SITE, influx, null);
    }

    private void leaveBacklog(List<Point> first, List<Point> second) throws IOException {
        server.behaviour = request -> new Reply(503, "");
        try (Publisher publisher = open()) {
            publisher.publish(first);
            publisher.publish(second);
        }
        server.behaviour = request -> Reply.STORED;
    }

    @Test
    void withNoServerItDoesNothing() throws Exception {
        try (Publisher publisher = Publisher.open(directory.resolve("outbox"), SITE, null, null)) {
            publisher.publish(List.of(flux(1, 1)));
            assertThat(publisher.status()).isEmpty();
            assertThat(publisher.awaitDelivery(Duration.ZERO)).isTrue();
        }
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aFluxOvertakesTheBacklog() throws Exception {
        leaveBacklog(live(0, 2000), List.of(flux(1, 1)));
        try (Publisher publisher = open()) {
            assertDelivers(publisher);
        }
        assertThat(server.stored.stream().distinct())
                .hasSize(2001)
                .first()
                .asString()
                .startsWith("flux");
    }

    @Test
    void aFrozenBrokerDoesNotHoldUpTheDatabase() throws Exception {
        try (MosquittoServer broker = MosquittoServer.start(directory.resolve("server"))) {
            broker.freeze();
            try (Publisher publisher =
                    Publisher.open(directory, SITE, influx, new MqttSettings(broker.url(), null, null))) {
                publisher.publish(live(0, 10));
                Await.until(
                        "the database has all", () -> publisher.status().get(0).backlog() == 0);

                assertThat(server.stored).hasSize(10);
                assertThat(publisher.status().get(1).backlog()).isEqualTo(10);
                assertThat(publisher.awaitDelivery(Duration.ZERO)).isFalse();
            }
        }
    }

    @Test
    void damageIsReportedAndTheRestDelivered() throws Exception {
        leaveBacklog(List.of(flux(1, 1), flux(2, 2)), List.of(flux(3, 3)));
        Path segment = directory.resolve("influxdb/flux/0000000000000000.v1");
        Files.writeString(segment, Files.readString(segment).replace("\"FC\":2.0", "\"FC\":7.0"));

        try (Publisher publisher = open()) {
            assertDelivers(publisher);
            assertThat(publisher.status().get(0).rejected()).isEqualTo(1);
            assertThat(publisher.status().get(0).problem()).contains("1 point was damaged");
        }
        assertThat(server.stored)
                .containsOnly("flux,site=larch FC=1.0 1717201800000", "flux,site=larch FC=3.0 1717205400000");
    }

    @Test
    void manyThreadsMayPublishEvenWhenInterrupted() throws Exception {
        try (Publisher publisher = open()) {
            List<FutureTask<Boolean>> writers = new ArrayList<>();
            for (int i = 0; i < 4; i++) {
                int from = 50 * i;
                writers.add(new FutureTask<>(() -> {
                    Thread.currentThread().interrupt();
                    for (int second = from; second < from + 50; second++) {
                        publisher.publish(List.of(live(second), flux(second, second)));
                    }
                    return Thread.interrupted();
                }));
                new Thread(writers.get(i)).start();
            }
            for (FutureTask<Boolean> writer : writers) {
                assertThat(writer.get()).isTrue();
            }
            assertDelivers(publisher);
        }
        assertThat(server.stored.stream().distinct()).hasSize(400);
        assertThat(server.stored).filteredOn(line -> line.startsWith("live")).doesNotHaveDuplicates();
    }

    @Test
    void anOutboxHasOneUserAndTakesNothingOnceClosed() throws Exception {
        Publisher publisher = open();
        assertThatIOException().isThrownBy(this::open).withMessageContaining("in use");
        publisher.close();
        assertThatIOException().isThrownBy(() -> publisher.publish(live(0, 1))).withMessageContaining("closed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://me:s3cret@127.0.0.1", "http://127.0.0.1?p=s3cret", "s3cret", "tcp://127.0.0.1"})
    void aBadUrlIsRefusedWithoutBeingQuoted(String url) {
        assertThatThrownBy(() -> new InfluxSettings(URI.create(url), "flux", null, null, null))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void settingsDoNotShowTheirSecrets() {
        Secret secret = new Secret("s3cret");
        assertThat(new InfluxSettings(server.url(), "flux", null, null, secret) + " "
                        + new MqttSettings(URI.create("tcp://127.0.0.1"), "me", secret))
                .doesNotContain("s3cret");
    }

    @Test
    void fieldsThatAServerWouldDropOrMisreadAreRefused() {
        for (String name : List.of("time", "site", "instrument", "", "a\nb", "a\\")) {
            assertThatIllegalArgumentException().isThrownBy(() -> new Field(name, 1));
        }
        List<Field> twice = List.of(new Field("u", 1), new Field("u", 2));
        assertThatIllegalArgumentException().isThrownBy(() -> new Point(Measurement.LIVE, START, SITE, null, twice));
    }
}

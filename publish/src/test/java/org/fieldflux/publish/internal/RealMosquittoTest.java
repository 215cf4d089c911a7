package org.fieldflux.publish.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.fieldflux.publish.internal.Samples.ODD_INSTRUMENT;
import static org.fieldflux.publish.internal.Samples.ODD_SITE;
import static org.fieldflux.publish.internal.Samples.SITE;
import static org.fieldflux.publish.internal.Samples.START;
import static org.fieldflux.publish.internal.Samples.assertDelivers;
import static org.fieldflux.publish.internal.Samples.awaitProblem;
import static org.fieldflux.publish.internal.Samples.deliver;
import static org.fieldflux.publish.internal.Samples.flux;
import static org.fieldflux.publish.internal.Samples.live;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.MosquittoServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.fieldflux.testkit.MqttSubscriber.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealMosquittoTest {

    @TempDir
    Path directory;

    private MosquittoServer start() throws IOException {
        return MosquittoServer.start(directory.resolve("server"));
    }

    private Publisher open(MosquittoServer broker, String site) throws IOException {
        return Publisher.open(directory.resolve("outbox"), site, null, new MqttSettings(broker.url(), null, null));
    }

    private Publisher login(MosquittoServer broker, String password) throws IOException {
        var settings = new MqttSettings(broker.url(), "tower", new Secret(password));
        return Publisher.open(directory.resolve("outbox"), SITE, null, settings);
    }

    private static List<Message> await(MqttSubscriber subscriber, int count) {
        Await.until(count + " messages arrive", () -> subscriber.messages().size() >= count);
        return subscriber.messages();
    }

    private static JsonObject json(Message message) {
        return JsonParser.parseString(message.payload()).getAsJsonObject();
    }

    private static void assertReceivesSeconds(MqttSubscriber subscriber, int count) {
        Await.until(
                "every point arrives",
                () -> subscriber.messages().stream()
                                .map(Message::payload)
                                .distinct()
                                .count()
                        >= count);
        // QoS 1 may repeat a message.
        assertThat(subscriber.messages().stream()
                        .map(message -> json(message).get("u").getAsInt())
                        .distinct()
                        .sorted()
                        .toList())
                .isEqualTo(IntStream.range(0, count).boxed().toList());
    }

    @Test
    void sendsEachMeasurementToItsTopicBetweenOnlineAndOffline() throws Exception {
        List<Field> fields = List.of(new Field("a", 0.1), new Field("b", Double.NaN));
        try (MosquittoServer broker = start();
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "#")) {
            try (Publisher publisher = open(broker, SITE)) {
                deliver(
                        publisher,
                        List.of(
                                flux(1, -17.331),
                                live(2),
                                new Point(Measurement.HEALTH, START.plusMillis(5), SITE, null, fields),
                                new Point(Measurement.HEALTH, START, SITE, "irga", List.of())));
            }

            assertThat(await(subscriber, 6).stream()
                            .map(m -> m.topic() + " " + m.payload().replace('"', '\'')))
                    .containsExactly(
                            "fieldflux/larch/status {'site':'larch','status':'online'}",
                            "fieldflux/larch/flux {'time':'2024-06-01T00:30:00Z','site':'larch','FC':-17.331}",
                            "fieldflux/larch/live/sonic {'time':'2024-06-01T00:00:02Z','site':'larch','instrument':'sonic','u':2.0}",
                            "fieldflux/larch/health {'time':'2024-06-01T00:00:00.005Z','site':'larch','a':0.1,'b':null}",
                            "fieldflux/larch/health/irga {'time':'2024-06-01T00:00:00Z','site':'larch','instrument':'irga'}",
                            "fieldflux/larch/status {'site':'larch','status':'offline'}");
        }
    }

    @Test
    void aNewSubscriberSeesTheLatestPeriodEvenIfAnOlderOneWasSentAfterIt() throws Exception {
        try (MosquittoServer broker = start();
                Publisher publisher = open(broker, SITE)) {
            deliver(publisher, List.of(flux(1, 1), flux(3, 3), flux(2, 2), live(0)));

            try (MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "#")) {
                assertThat(await(subscriber, 2))
                        .allMatch(Message::retained)
                        .extracting(Message::payload)
                        .satisfiesExactlyInAnyOrder(
                                payload -> assertThat(payload).contains("\"FC\":3.0"),
                                payload -> assertThat(payload).contains("online"));
            }
        }
    }

    @Test
    void oddNamesFillOneTopicLevelEachAndArriveIntact() throws Exception {
        try (MosquittoServer broker = start();
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "fieldflux/+/live/+");
                Publisher publisher = open(broker, ODD_SITE)) {
            deliver(publisher, List.of(new Point(Measurement.LIVE, START, ODD_SITE, ODD_INSTRUMENT, List.of())));

            Message message = await(subscriber, 1).get(0);
            assertThat(message.topic())
                    .isEqualTo("fieldflux/苫小牧 a,b=\"c\" %2B%23%2F100%25/live/"
                            + "風速計%EF%BC%88%EF%BC%A1%EF%BC%89%2F%2B '%231'%F0%A0%AE%B7");
            assertThat(json(message).get("site").getAsString()).isEqualTo(ODD_SITE);
            assertThat(json(message).get("instrument").getAsString()).isEqualTo(ODD_INSTRUMENT);
        }
    }

    @Test
    void deliversAfterBeingDownAtTheStartAndAcrossARestartInMidBacklog() throws Exception {
        try (MosquittoServer broker = start();
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "fieldflux/larch/live/#")) {
            broker.stop();
            try (Publisher publisher = open(broker, SITE)) {
                publisher.publish(live(0, 5000));
                DestinationStatus status = awaitProblem(publisher);
                assertThat(status.problem())
                        .contains("cannot be reached", broker.url().toString());
                assertThat(status.backlog()).isEqualTo(5000);

                broker.restart();
                Await.until("delivery begins", () -> publisher.status().get(0).backlog() < 5000);
                broker.restart();
                deliver(publisher, live(5000, 5100));

                assertReceivesSeconds(subscriber, 5100);
                assertThat(publisher.status()).containsExactly(new DestinationStatus("mqtt", 0, 0, null));
            }
        }
    }

    @Test
    void aBacklogLeftAtAFrozenBrokerIsDeliveredByTheNextRun() throws Exception {
        try (MosquittoServer broker = start();
                MqttSubscriber points = new MqttSubscriber(broker.url(), "fieldflux/larch/live/#");
                MqttSubscriber status = new MqttSubscriber(broker.url(), "fieldflux/larch/status")) {
            try (Publisher publisher = open(broker, SITE)) {
                deliver(publisher, live(0, 10));
                broker.freeze();
                publisher.publish(live(10, 500));
            }
            try (Publisher stuckInConnecting = open(broker, "other")) {
                assertThat(stuckInConnecting.status().get(0).backlog()).isEqualTo(490);
            }
            Await.until(
                    "no thread of a publisher is left",
                    () -> Thread.getAllStackTraces().keySet().stream()
                            .noneMatch(thread -> thread.getName().matches("(publish|outbox)-mqtt")));
            broker.thaw();
            assertThat(await(status, 2).get(1).payload()).contains("offline");

            try (Publisher publisher = open(broker, SITE)) {
                assertDelivers(publisher);
            }
            assertReceivesSeconds(points, 500);
        }
    }

    @Test
    void aKilledProcessLeavesItsLastWillAndItsFlux() throws Exception {
        try (MosquittoServer broker = start();
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "#")) {
            Path java = Path.of(System.getProperty("java.home"), "bin", "java");
            Process station = new ProcessBuilder(
                            java.toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            Station.class.getName(),
                            directory.resolve("outbox").toString(),
                            broker.url().toString())
                    .redirectError(directory.resolve("station.log").toFile())
                    .start();
            try {
                assertThat(await(subscriber, 1).get(0).payload()).contains("online");
                assertThatIOException().isThrownBy(() -> open(broker, SITE)).withMessageContaining("in use");
                broker.freeze();
                station.getOutputStream().write('\n');
                station.getOutputStream().flush();
                assertThat(station.getInputStream().read()).isEqualTo(Station.STORED);
            } finally {
                station.destroyForcibly().waitFor();
            }
            broker.thaw();
            Await.until(
                    "the last will arrives",
                    () -> subscriber.messages().toString().contains("offline"));

            int before = subscriber.messages().size();
            try (Publisher publisher = open(broker, SITE)) {
                assertDelivers(publisher);
            }
            assertThat(await(subscriber, before + 2).get(before + 1).payload()).contains("\"FC\":-4.5");
        }
    }

    @Test
    void keepsTheDataUntilThePasswordIsRight() throws Exception {
        try (MosquittoServer broker = MosquittoServer.start(directory.resolve("server"), "tower", "right");
                MqttSubscriber subscriber = new MqttSubscriber(broker.url(), "+/+/live/#", "tower", "right")) {
            try (Publisher publisher = login(broker, "not-this-one")) {
                publisher.publish(live(0, 3));
                assertThat(awaitProblem(publisher).problem())
                        .contains("refused the login")
                        .doesNotContain("not-this-one");
            }
            try (Publisher publisher = login(broker, "right")) {
                assertDelivers(publisher);
            }
            assertReceivesSeconds(subscriber, 3);
        }
    }
}

package org.fieldflux.publish.internal.mqtt;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.fieldflux.publish.internal.MqttSettings;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.outbox.Destination;
import org.fieldflux.publish.internal.outbox.UnavailableException;

/**
 * Sends fluxes, in rising time, for a station that may be running. It leaves the station's status alone, and
 * listens to the broker to learn which period is retained.
 */
public final class MqttGuest implements Destination {

    private final BrokerLink link;
    private final String topic;
    private Instant retained = Instant.MIN;
    private boolean hears;

    public MqttGuest(MqttSettings settings, String site) {
        topic = Topics.flux(site);
        link = new BrokerLink(settings, new Greeting(UUID.randomUUID().toString(), null, false), this::heard);
    }

    @Override
    public String name() {
        return MqttDestination.NAME;
    }

    @Override
    public int batchLimit() {
        return BrokerLink.BATCH_LIMIT;
    }

    @Override
    public void connect() throws UnavailableException {
        link.connect();
    }

    @Override
    public void send(List<Point> points) throws UnavailableException {
        Point last = points.get(points.size() - 1);
        link.listen(
                topic,
                points.subList(0, points.size() - 1).stream()
                        .map(point -> Message.of(point, false))
                        .toList());
        // Silence may mean that nothing is retained, or that we may not listen. Our own echo tells which.
        boolean sent = !hears;
        if (sent) {
            link.listen(topic, List.of(Message.of(last, false)));
        }
        boolean retain = hears && !last.time().isBefore(retained);
        if (retain || !sent) {
            link.send(List.of(Message.of(last, retain)));
        }
    }

    private void heard(Message message) {
        hears = true;
        try {
            Instant time =
                    PayloadReader.point(message.topic(), message.payload()).time();
            // A message that the station sends just now does not show that it is retained.
            if (message.retained() || time.isAfter(retained)) {
                retained = time;
            }
        } catch (PayloadReader.Unreadable notAFlux) {
            // There is nothing in it that a flux must not displace.
        }
    }

    @Override
    public Optional<String> takeWarning() {
        return hears
                ? Optional.empty()
                : Optional.of("The broker does not let this login read " + topic
                        + ", so the retained flux was left as it is. Grant it reading if that is to be replaced too.");
    }

    @Override
    public String render(Point point) {
        return Payloads.of(point);
    }

    @Override
    public void disconnect() {
        link.close();
    }
}

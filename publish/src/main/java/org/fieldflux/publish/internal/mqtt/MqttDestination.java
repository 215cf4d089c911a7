package org.fieldflux.publish.internal.mqtt;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.fieldflux.publish.internal.MqttSettings;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.outbox.Destination;
import org.fieldflux.publish.internal.outbox.UnavailableException;

/** A running station's voice at a broker: its points, its status and its last will. */
public final class MqttDestination implements Destination {

    static final String NAME = "mqtt";

    private final BrokerLink link;
    private final RetainedFlux retained;

    /** The outbox tells this publisher from another one of the same site, and remembers the retained period. */
    public MqttDestination(MqttSettings settings, String site, Path outbox) {
        // A steady name ends the old session on reconnecting; else its last will would follow our "online".
        link = new BrokerLink(
                settings, new Greeting(site + "\n" + outbox.toAbsolutePath().normalize(), site, false), message -> {});
        retained = new RetainedFlux(outbox.resolve(NAME).resolve("retained.v1"), InstantSource.system());
    }

    @Override
    public String name() {
        return NAME;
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
        send(points, false);
    }

    private void send(List<Point> points, boolean late) throws UnavailableException {
        try {
            link.send(points.stream()
                    .map(point -> Message.of(point, retained.takesOver(point, late)))
                    .toList());
            retained.save();
        } catch (UnavailableException e) {
            retained.takeBack();
            throw e;
        }
    }

    @Override
    public void sendLate(List<Point> points) throws UnavailableException {
        send(points, true);
    }

    @Override
    public String render(Point point) {
        return Payloads.of(point);
    }

    @Override
    public void abort() {
        link.abort();
    }

    @Override
    public void disconnect() {
        link.close();
    }
}

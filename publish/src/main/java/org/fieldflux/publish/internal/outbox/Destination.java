package org.fieldflux.publish.internal.outbox;

import java.util.List;
import java.util.Optional;
import org.fieldflux.publish.internal.Point;

/** A server that takes points. The courier owns queueing, retries and the one thread that calls these methods. */
public interface Destination {

    /** The name in the status, and of the folder in the outbox. */
    String name();

    /** The most points to send at once. */
    int batchLimit();

    /** Makes ready to send. Called before each batch and every few seconds while there is none. */
    void connect() throws UnavailableException;

    /** Returns only when the server has confirmed every point. */
    void send(List<Point> points) throws UnavailableException, RefusedException;

    /** As {@link #send}, for points of a backlog that later ones have gone ahead of. */
    default void sendLate(List<Point> points) throws UnavailableException, RefusedException {
        send(points);
    }

    /** What the user must know about the points delivered since this was last asked. */
    default Optional<String> takeWarning() {
        return Optional.empty();
    }

    /** The point on one line, as it is sent. */
    String render(Point point);

    /** Breaks off a wait that an interrupt does not end. This alone is called from another thread. */
    default void abort() {}

    /** Takes leave of the server, without waiting long for it. */
    void disconnect();
}

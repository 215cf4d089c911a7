package org.fieldflux.publish.internal.outbox;

import java.util.List;
import org.fieldflux.publish.internal.Point;

/** The server will never take this batch as it is, but may take parts of it. */
public final class RefusedException extends Exception {

    private final boolean everyPoint;

    /**
     * The reason is the server's own, on one line.
     *
     * @param everyPoint whether it said that no point of the batch will do
     */
    public RefusedException(String reason, boolean everyPoint) {
        super(reason);
        this.everyPoint = everyPoint;
    }

    /** Servers differ in what they keep of a refused batch, so one of several points is as a rule split. */
    public boolean isFinalFor(List<Point> points) {
        return everyPoint || points.size() == 1;
    }
}

package org.fieldflux.publish.internal.outbox;

import java.util.List;
import org.fieldflux.publish.internal.Point;

/**
 * A stretch of a queue, without the points of which a later version is in it or has gone ahead.
 *
 * @param lost how many points among these could not be read
 * @param first the number at which the stretch begins
 * @param after where it ends
 * @param late whether points that were stored after these have been delivered
 */
record Batch(List<Point> points, long lost, long first, Position after, boolean late) {

    /** The number of a point, and a byte offset in a segment before which it cannot lie. */
    record Position(long number, long segment, long offset) {

        static Position at(long number) {
            return new Position(number, number, 0);
        }

        Position onTo(long later) {
            return new Position(later, segment, offset);
        }
    }
}

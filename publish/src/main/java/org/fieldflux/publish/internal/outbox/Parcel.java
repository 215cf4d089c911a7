package org.fieldflux.publish.internal.outbox;

import java.io.IOException;
import java.util.List;
import org.fieldflux.publish.internal.Point;

/**
 * Points on their way out of an outbox.
 *
 * @param lost how many points among these could not be read
 * @param late whether points that were stored after these have been delivered
 * @param removal takes them out of the outbox
 */
record Parcel(List<Point> points, long lost, boolean late, Removal removal) {

    interface Removal {
        void run() throws IOException;
    }
}

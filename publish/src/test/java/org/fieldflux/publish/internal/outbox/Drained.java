package org.fieldflux.publish.internal.outbox;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fieldflux.publish.internal.Point;

/** All that a queue gave up. */
record Drained(List<Point> points, long lost) {

    static Drained from(DiskQueue queue) throws IOException {
        List<Point> points = new ArrayList<>();
        long lost = 0;
        while (queue.backlog() > 0) {
            Batch batch = queue.peek(3);
            points.addAll(batch.points());
            lost += batch.lost();
            queue.remove(batch);
        }
        return new Drained(points, lost);
    }

    static Drained from(Parcel parcel) throws IOException {
        parcel.removal().run();
        return new Drained(parcel.points(), parcel.lost());
    }
}

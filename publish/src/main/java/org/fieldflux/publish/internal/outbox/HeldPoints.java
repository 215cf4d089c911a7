package org.fieldflux.publish.internal.outbox;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.fieldflux.publish.internal.Point;

/** Points that the disk would not take. They are sent from memory, so that word of a full disk gets out. */
final class HeldPoints {

    // About ten minutes of a tower's live and health points.
    private static final int MOST = 2000;

    private final Deque<Point> points = new ArrayDeque<>();

    /** Returns how many of the oldest had to make way. */
    synchronized int add(List<Point> more) {
        points.addAll(more);
        int excess = Math.max(0, points.size() - MOST);
        for (int i = 0; i < excess; i++) {
            points.removeFirst();
        }
        return excess;
    }

    synchronized int size() {
        return points.size();
    }

    synchronized List<Point> peek(int limit) {
        return points.stream().limit(limit).toList();
    }

    /** Removes what {@link #peek} gave, as far as it is still here. */
    synchronized void remove(List<Point> gone) {
        for (Point point : gone) {
            if (point.equals(points.peekFirst())) {
                points.removeFirst();
            }
        }
    }
}

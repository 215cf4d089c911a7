package org.fieldflux.publish.internal.outbox;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The numbers of the points that were delivered ahead of their turn. */
final class Stretches {

    // From the first number of each stretch to the one after its last.
    private final NavigableMap<Long, Long> ends = new TreeMap<>();

    /** Adds a stretch that lies after all others. */
    void add(long first, long end) {
        ends.put(!ends.isEmpty() && end() == first ? ends.lastKey() : Long.valueOf(first), end);
    }

    boolean isEmpty() {
        return ends.isEmpty();
    }

    long firstOr(long otherwise) {
        return ends.isEmpty() ? otherwise : ends.firstKey();
    }

    /** The number after the last, or 0. */
    long end() {
        return ends.isEmpty() ? 0 : ends.lastEntry().getValue();
    }

    long countWithin(long first, long end) {
        long count = 0;
        for (Map.Entry<Long, Long> stretch : ends.entrySet()) {
            count += Math.max(0, Math.min(end, stretch.getValue()) - Math.max(first, stretch.getKey()));
        }
        return count;
    }

    /** Drops the stretches that a cursor has reached, and returns where it then stands. */
    long pass(long cursor) {
        long next = cursor;
        while (!ends.isEmpty() && ends.firstKey() <= next) {
            next = Math.max(next, ends.pollFirstEntry().getValue());
        }
        return next;
    }

    Map<Long, Long> all() {
        return Collections.unmodifiableMap(ends);
    }

    void clear() {
        ends.clear();
    }
}

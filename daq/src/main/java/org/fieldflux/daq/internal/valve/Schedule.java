package org.fieldflux.daq.internal.valve;

import java.util.Iterator;
import java.util.List;

/**
 * Where a valve should be at any time. It goes by the clock alone, so a restart keeps the rhythm. Times are in µs.
 *
 * @param origin a local midnight, from which rounds are counted
 * @param cycle visited in turn, for ever
 * @param interludes each takes the place of the cycle at its own interval; they never overlap
 */
public record Schedule(long origin, List<Visit> cycle, List<Interlude> interludes) {

    /** A stay of this length. */
    public record Visit(Valve.Position position, long length) {}

    /** A visit that begins this long after each multiple of its interval. */
    public record Interlude(Visit visit, long interval, long offset) {}

    /** A position, and when it is to be left (Unix µs). */
    public record Turn(Valve.Position position, long end) {}

    public Turn at(long time) {
        long next = Long.MAX_VALUE;
        for (Interlude interlude : interludes) {
            long into = Math.floorMod(time - origin - interlude.offset, interlude.interval);
            if (into < interlude.visit.length) {
                return new Turn(interlude.visit.position, time - into + interlude.visit.length);
            }
            next = Math.min(next, time - into + interlude.interval);
        }
        long end = time - Math.floorMod(time - origin, round());
        Iterator<Visit> visits = cycle.iterator();
        Visit visit;
        do {
            visit = visits.next();
            end += visit.length;
        } while (end <= time);
        return new Turn(visit.position, Math.min(end, next));
    }

    /** The length of the cycle. */
    public long round() {
        return cycle.stream().mapToLong(Visit::length).sum();
    }
}

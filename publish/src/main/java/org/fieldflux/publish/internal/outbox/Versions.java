package org.fieldflux.publish.internal.outbox;

import java.util.HashMap;
import java.util.Map;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Series;

/** Which points have a later version, so that the earlier one is never sent after it. */
final class Versions {

    // By series and time (ms), the number below which a point is out of date.
    private final Map<Series, Map<Long, Long>> numbers = new HashMap<>();

    void add(Point point, long number) {
        numbers.computeIfAbsent(Series.of(point), series -> new HashMap<>())
                .merge(point.time().toEpochMilli(), number, Math::max);
    }

    boolean supersede(Entry entry) {
        Map<Long, Long> times = numbers.getOrDefault(Series.of(entry.point()), Map.of());
        return entry.number() < times.getOrDefault(entry.point().time().toEpochMilli(), 0L);
    }

    int size() {
        return numbers.values().stream().mapToInt(Map::size).sum();
    }

    /** Forgets the versions that no point from this number on can precede. */
    void forgetUpTo(long number) {
        numbers.values().forEach(times -> times.values().removeIf(version -> version <= number));
        numbers.values().removeIf(Map::isEmpty);
    }
}

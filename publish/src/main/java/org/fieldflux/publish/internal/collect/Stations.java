package org.fieldflux.publish.internal.collect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Series;
import org.fieldflux.publish.internal.mqtt.Heard;

/** The stations that a collector has heard. */
final class Stations {

    // Whoever may publish can invent names; memory must not grow with them. Their points are stored all the same.
    private static final int MOST_NAMES = 5000;

    private final Map<String, Boolean> online = new TreeMap<>();
    private final Map<Series, Point> latest = new HashMap<>();

    synchronized void heard(Heard.Status status) {
        if (online.size() < MOST_NAMES || online.containsKey(status.site())) {
            online.put(status.site(), status.online());
        }
    }

    synchronized void heard(Point point) {
        Series series = Series.of(point);
        if (latest.size() < MOST_NAMES || latest.containsKey(series)) {
            online.putIfAbsent(point.site(), true);
            // A backlog arrives between the new points.
            latest.merge(series, point, (old, fresh) -> fresh.time().isBefore(old.time()) ? old : fresh);
        }
    }

    synchronized List<StationSeen> all() {
        Map<String, Map<Series, Point>> bySite = new HashMap<>();
        latest.forEach((series, point) ->
                bySite.computeIfAbsent(series.site(), site -> new HashMap<>()).put(series, point));
        return online.entrySet().stream()
                .map(site -> new StationSeen(
                        site.getKey(), site.getValue(), Map.copyOf(bySite.getOrDefault(site.getKey(), Map.of()))))
                .toList();
    }
}

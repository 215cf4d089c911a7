package org.fieldflux.publish.internal.backfill;

import java.util.List;
import java.util.Map;
import org.fieldflux.publish.internal.Point;

/**
 * What became of the points for one server.
 *
 * @param server {@code influxdb} or {@code mqtt}
 * @param undelivered by the cause and its remedy
 * @param warnings about points that were delivered
 */
public record Outcome(String server, int delivered, Map<String, List<Point>> undelivered, List<String> warnings) {}

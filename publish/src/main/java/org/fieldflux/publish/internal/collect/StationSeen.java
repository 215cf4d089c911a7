package org.fieldflux.publish.internal.collect;

import java.util.Map;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Series;

/**
 * What a collector knows of one station since its own start.
 *
 * @param online the station's last word or last will; true if it has only sent points
 * @param latest the point of each series with the latest time
 */
public record StationSeen(String site, boolean online, Map<Series, Point> latest) {}

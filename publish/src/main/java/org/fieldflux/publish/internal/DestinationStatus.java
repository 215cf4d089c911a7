package org.fieldflux.publish.internal;

import org.jspecify.annotations.Nullable;

/**
 * How delivery to one server is going.
 *
 * @param name {@code influxdb} or {@code mqtt}
 * @param backlog points that wait in the outbox
 * @param rejected points given up since the publisher was opened: refused by the server, damaged on disk or shed
 * @param problem cause and remedy in plain words, or null when all is well
 */
public record DestinationStatus(
        String name, long backlog, long rejected, @Nullable String problem) {}

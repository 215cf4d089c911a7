package org.fieldflux.publish.internal.mqtt;

import org.fieldflux.publish.internal.Point;

/** What a message to a subscriber turned out to be. */
public sealed interface Heard {

    /** A station's point. */
    record Data(Point point) implements Heard {}

    /** A station's own word, or its last will. */
    record Status(String site, boolean online) implements Heard {}

    /** A message that could not be read. Both texts are one line each. */
    record Bad(String reason, String message) implements Heard {}
}

package org.fieldflux.publish.internal;

import org.jspecify.annotations.Nullable;

/** What points share apart from their time. Two points of one series and time are versions of the same point. */
public record Series(
        Measurement measurement, String site, @Nullable String instrument) {

    public static Series of(Point point) {
        return new Series(point.measurement(), point.site(), point.instrument());
    }
}

package org.fieldflux.publish.internal.outbox;

/** The kinds of batch, in the order in which they take turns. */
enum Lane {
    /** Points that the disk would not take. */
    HELD,
    NEWEST_FLUXES,
    NEWEST_MONITORING,
    /** The backlog: its fluxes, and then the rest. */
    OLDEST;

    Lane next() {
        return switch (this) {
            case HELD -> NEWEST_FLUXES;
            case NEWEST_FLUXES -> NEWEST_MONITORING;
            case NEWEST_MONITORING -> OLDEST;
            case OLDEST -> HELD;
        };
    }
}

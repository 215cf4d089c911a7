package org.fieldflux.publish.internal.outbox;

import java.time.Duration;

/** Pauses that double while a server keeps failing. */
public final class Backoff {

    private static final Duration FIRST = Duration.ofMillis(250);
    private static final Duration LONGEST = Duration.ofSeconds(30);
    // A mistaken Retry-After must not silence a station for days.
    private static final Duration LONGEST_REQUESTED = Duration.ofHours(1);

    private Duration next = FIRST;

    /** The pause after one more failure, which is at least what the server has asked for. */
    public Duration afterFailure(Duration requested) {
        Duration pause = next;
        next = shorter(pause.multipliedBy(2), LONGEST);
        return requested.compareTo(pause) > 0 ? shorter(requested, LONGEST_REQUESTED) : pause;
    }

    public void reset() {
        next = FIRST;
    }

    private static Duration shorter(Duration a, Duration b) {
        return a.compareTo(b) < 0 ? a : b;
    }
}

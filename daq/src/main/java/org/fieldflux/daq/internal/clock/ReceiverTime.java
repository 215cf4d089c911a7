package org.fieldflux.daq.internal.clock;

import java.time.Instant;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Era;
import org.jspecify.annotations.Nullable;

/** Sets the station's clock by one satellite receiver's records, once enough of them agree. */
public final class ReceiverTime {

    // Receivers that have lost count of the weeks give dates 19.6 years early, with a valid fix.
    private static final long EARLIEST_DATE = Micros.of(Instant.parse("2026-01-01T00:00:00Z"));
    private static final long WINDOW = 5 * Micros.PER_SECOND;
    // The sentences of one second take up to that second to send.
    private static final long AGREEMENT = Micros.PER_SECOND;

    private final StationClock clock;
    private @Nullable Era era;
    private long first;
    private long least;
    private long greatest;
    private boolean stale;

    public ReceiverTime(StationClock clock) {
        this.clock = clock;
    }

    /** Takes the time that a record names and the time that it was sent by the station's clock (both Unix µs). */
    public void accept(long named, long sent) {
        stale = named < EARLIEST_DATE;
        Era now = clock.read().era();
        long ahead = named - sent;
        if (stale || sent < now.start()) {
            return;
        }
        if (era == null
                || !era.isSame(now)
                || named < first
                || Math.max(greatest, ahead) - Math.min(least, ahead) > AGREEMENT) {
            era = now;
            first = named;
            least = ahead;
            greatest = ahead;
        }
        least = Math.min(least, ahead);
        greatest = Math.max(greatest, ahead);
        if (named - first >= WINDOW) {
            // The way to the computer can only make a sentence late.
            clock.fix(now, greatest);
            era = null;
        }
    }

    /** Whether the receiver's last date was impossibly early, and was not used. */
    public boolean isStale() {
        return stale;
    }
}

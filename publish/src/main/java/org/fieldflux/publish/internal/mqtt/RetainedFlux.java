package org.fieldflux.publish.internal.mqtt;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.outbox.SavedTime;

/** Decides which fluxes the broker is to retain: the latest period. The outbox keeps its versions in order. */
final class RetainedFlux {

    // A computer without a battery starts in 1970 or 2000.
    private static final Instant EARLIEST_SANE_CLOCK = Instant.parse("2024-01-01T00:00:00Z");
    private static final Duration CLOCK_TOLERANCE = Duration.ofHours(2);

    private final SavedTime saved;
    private final InstantSource clock;
    private Instant newest;
    private Instant newestSaved;

    RetainedFlux(Path file, InstantSource clock) {
        saved = new SavedTime(file);
        this.clock = clock;
        newest = saved.load().orElse(Instant.MIN);
        newestSaved = newest;
    }

    /**
     * Asked for each point in the order of sending.
     *
     * @param late whether points that were stored after it have been sent
     */
    boolean takesOver(Point point, boolean late) {
        Instant time = point.time();
        // The clock only ever helps to get rid of a period that a wrong clock put in the future.
        boolean takes = point.measurement() == Measurement.FLUX
                && (late
                        ? !time.isBefore(newest) && !isFuture(time)
                        : !time.isBefore(newest) || (isFuture(newest) && isRecent(time)));
        if (takes) {
            newest = time;
        }
        return takes;
    }

    private boolean isFuture(Instant time) {
        Instant now = clock.instant();
        return now.isAfter(EARLIEST_SANE_CLOCK) && time.isAfter(now);
    }

    private boolean isRecent(Instant time) {
        return Duration.between(time, clock.instant()).abs().compareTo(CLOCK_TOLERANCE) <= 0;
    }

    /** The broker may not have the points asked about since the last save; they will be asked about again. */
    void takeBack() {
        newest = newestSaved;
    }

    /** Remembers the latest period for the next run. */
    void save() {
        if (!newest.equals(newestSaved)) {
            saved.save(newest);
            newestSaved = newest;
        }
    }
}

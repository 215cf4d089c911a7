package org.fieldflux.publish.internal.outbox;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fieldflux.core.InputException;
import org.fieldflux.publish.internal.Point;

/** Decides what to send next, and what follows from each answer. A point leaves the outbox only here. */
final class Delivery {

    private final Outbox outbox;
    private final Destination destination;
    private final Troubles troubles;
    private final RejectedFile rejected;
    private final Backoff backoff = new Backoff();
    // Apart, so that the search for a bad point in the backlog does not slow the newest.
    private final Map<Lane, Integer> limits = new EnumMap<>(Lane.class);
    private Lane turn = Lane.HELD;

    Delivery(Outbox outbox, Destination destination, Troubles troubles) {
        this.outbox = outbox;
        this.destination = destination;
        this.troubles = troubles;
        rejected = new RejectedFile(outbox.directory());
    }

    /** Sends at most one batch, and returns how long to leave the server alone afterwards. */
    Duration attempt() {
        Duration requested = Duration.ZERO;
        try {
            destination.connect();
            sendNext();
            backoff.reset();
            return Duration.ZERO;
        } catch (UnavailableException e) {
            troubles.deliveryFailed(e.getMessage() + " Points wait in the outbox.");
            requested = e.retryAfter();
        } catch (IOException e) {
            troubles.deliveryFailed(
                    "The outbox %s cannot be read (%s). Check the disk.".formatted(outbox.directory(), e.getMessage()));
        } catch (InputException e) {
            troubles.deliveryFailed(e.getMessage() + " Points wait in the outbox.");
        } catch (RuntimeException e) {
            // The thread must live on. A library's message is left out because it may quote a credential.
            troubles.deliveryFailed(
                    "Delivery to %s failed with %s at %s. Points wait in the outbox; please report this."
                            .formatted(
                                    destination.name(),
                                    e.getClass().getName(),
                                    Stream.of(e.getStackTrace()).limit(3).toList()));
        }
        turn = Lane.HELD;
        return backoff.afterFailure(requested);
    }

    /** The next batch begins a new round, as after a pause. */
    void startRound() {
        turn = Lane.HELD;
    }

    // Lanes take turns, so that neither a backlog nor a flood of new points holds up the other.
    private void sendNext() throws IOException, UnavailableException {
        for (int tried = 0; tried < Lane.values().length; tried++) {
            Lane lane = turn;
            turn = lane.next();
            int limit = limits.getOrDefault(lane, destination.batchLimit());
            Parcel parcel = outbox.next(lane, limit);
            if (parcel != null) {
                limits.put(
                        lane,
                        settles(parcel)
                                ? Math.min(2 * limit, destination.batchLimit())
                                : parcel.points().size() / 2);
                return;
            }
        }
        troubles.deliveryWorks();
    }

    /** Returns false if the server wants fewer points at once. */
    private boolean settles(Parcel parcel) throws UnavailableException {
        List<Point> points = parcel.points();
        try {
            if (!points.isEmpty() && parcel.late()) {
                destination.sendLate(points);
            } else if (!points.isEmpty()) {
                destination.send(points);
            }
        } catch (RefusedException e) {
            if (!e.isFinalFor(points)) {
                return false;
            }
            String reason = String.valueOf(e.getMessage());
            troubles.refused(
                    points.size(),
                    reason,
                    rejected.add(
                            reason, points.stream().map(destination::render).toList()));
        }
        destination.takeWarning().ifPresent(troubles::warn);
        if (parcel.lost() > 0) {
            troubles.damaged(parcel.lost());
        }
        troubles.deliveryWorks();
        try {
            parcel.removal().run();
            troubles.diskWorks(Troubles.DiskStep.TIDY);
        } catch (IOException e) {
            // Delivery goes on, as it is what makes room on a full disk.
            troubles.diskFailed(Troubles.DiskStep.TIDY, e);
        }
        return true;
    }
}

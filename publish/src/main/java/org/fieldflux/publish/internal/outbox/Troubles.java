package org.fieldflux.publish.internal.outbox;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.fieldflux.publish.internal.DestinationStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong with one destination. Logs changes only, so that a month's outage does not fill the log. */
final class Troubles {

    /** These fail and recover apart: a dying disk may take writes and fail only to sync them. */
    enum DiskStep {
        APPEND,
        SYNC,
        TIDY
    }

    private static final Logger LOG = LoggerFactory.getLogger(Troubles.class);

    private static final long LOSS_SHOWN_NANOS = Duration.ofHours(1).toNanos();
    private static final long LOSS_LOGGED_NANOS = Duration.ofMinutes(1).toNanos();

    private final String name;
    private final Path directory;
    private final Map<DiskStep, String> diskFaults = new EnumMap<>(DiskStep.class);
    private @Nullable String outage;
    private @Nullable String loss;
    private long lossAt;
    private long lossLoggedAt;
    private long givenUp;
    private boolean aborting;

    Troubles(String name, Path directory) {
        this.name = name;
        this.directory = directory;
    }

    synchronized void deliveryFailed(String problem) {
        if (!aborting && !problem.equals(outage)) {
            LOG.warn("{}", problem);
        }
        outage = problem;
    }

    /** The failure that follows is of our own making, and must not send anyone to check the server. */
    synchronized void expectAbort() {
        aborting = true;
    }

    synchronized void deliveryWorks() {
        if (outage != null) {
            LOG.info("Delivery to {} works again.", name);
        }
        outage = null;
    }

    synchronized void diskFailed(DiskStep step, IOException cause) {
        String problem = "The outbox %s cannot be written (%s). Check the disk's free space and health."
                .formatted(directory, cause.getMessage());
        if (diskFaults.put(step, problem) == null) {
            LOG.warn("{}", problem);
        }
    }

    synchronized void diskWorks(DiskStep step) {
        diskFaults.remove(step);
    }

    synchronized void refused(int points, String reason, String place) {
        giveUp(
                points,
                "%s refused (%s). See %s; mend the cause and send again."
                        .formatted(points == 1 ? "A point was" : points + " points were", reason, place));
    }

    synchronized void shed(long points) {
        if (points > 0) {
            giveUp(
                    points,
                    ("%d live and health points that %s had not received were given up for lack of disk space."
                                    + " Fluxes are kept. Make room on the disk.")
                            .formatted(points, name));
        }
    }

    synchronized void warn(String problem) {
        LOG.warn("{}", problem);
        loss = problem;
        lossAt = System.nanoTime();
    }

    synchronized void damaged(long points) {
        giveUp(
                points,
                ("%d %s damaged in the outbox %s and skipped; the rest is delivered."
                                + " Unless the power was cut, check the disk.")
                        .formatted(points, points == 1 ? "point was" : "points were", directory));
    }

    private void giveUp(long points, String problem) {
        givenUp += points;
        lossAt = System.nanoTime();
        if (givenUp == points || lossAt - lossLoggedAt > LOSS_LOGGED_NANOS) {
            LOG.warn("{} Points given up for {} since the start: {}.", problem, name, givenUp);
            lossLoggedAt = lossAt;
        }
        loss = problem;
    }

    synchronized DestinationStatus status(long backlog) {
        String problem = diskFaults.values().stream().findFirst().orElse(outage);
        if (problem == null && System.nanoTime() - lossAt < LOSS_SHOWN_NANOS) {
            problem = loss;
        }
        return new DestinationStatus(name, backlog, givenUp, problem);
    }
}

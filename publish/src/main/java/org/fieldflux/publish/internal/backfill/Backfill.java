package org.fieldflux.publish.internal.backfill;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.fieldflux.publish.internal.InfluxSettings;
import org.fieldflux.publish.internal.MqttSettings;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Series;
import org.fieldflux.publish.internal.influx.InfluxDestination;
import org.fieldflux.publish.internal.mqtt.MqttGuest;
import org.fieldflux.publish.internal.outbox.Backoff;
import org.fieldflux.publish.internal.outbox.Courier;
import org.fieldflux.publish.internal.outbox.Destination;
import org.fieldflux.publish.internal.outbox.RefusedException;
import org.fieldflux.publish.internal.outbox.UnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * Sends fluxes straight to one server. There is no outbox: the table keeps what is not delivered, and a copy left
 * waiting could later overwrite a newer version.
 */
public final class Backfill {

    private static final Duration STATION_CHECK = Duration.ofSeconds(1);

    private final Destination destination;
    private final Duration patience;
    private final Map<String, List<Point>> undelivered = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private int delivered;

    private Backfill(Destination destination, Duration patience) {
        this.destination = destination;
        this.patience = patience;
    }

    /**
     * Sends one site's fluxes to each server that is given, oldest first.
     *
     * @param stationOutbox where a station may hold earlier versions, which must arrive before these
     * @param patience how long to wait for a server, or for the station, that makes no progress
     */
    public static List<Outcome> send(
            List<Point> fluxes,
            @Nullable InfluxSettings influx,
            @Nullable MqttSettings mqtt,
            @Nullable Path stationOutbox,
            Duration patience)
            throws IOException, InterruptedException {
        List<Point> points =
                fluxes.stream().sorted(Comparator.comparing(Point::time)).toList();
        List<Destination> destinations = new ArrayList<>();
        if (influx != null) {
            destinations.add(new InfluxDestination(influx));
        }
        if (mqtt != null) {
            destinations.add(new MqttGuest(mqtt, points.get(0).site()));
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (Destination destination : destinations) {
            Backfill run = new Backfill(destination, patience);
            try {
                run.deliver(
                        stationOutbox == null
                                ? points
                                : run.notWaitingIn(stationOutbox.resolve(destination.name()), points));
            } finally {
                destination.disconnect();
            }
            outcomes.add(new Outcome(destination.name(), run.delivered, run.undelivered, List.copyOf(run.warnings)));
        }
        return outcomes;
    }

    private record Period(Series series, Instant end) {
        Period(Point point) {
            this(Series.of(point), point.time());
        }
    }

    private List<Point> notWaitingIn(Path outbox, List<Point> points) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            Set<Period> waiting = new HashSet<>();
            try {
                Courier.inspectFluxes(outbox, point -> waiting.add(new Period(point)));
            } catch (FileNotFoundException e) {
                // The station may just have deleted a segment that it had delivered.
                if (System.nanoTime() - deadline >= 0) {
                    throw e;
                }
                TimeUnit.NANOSECONDS.sleep(STATION_CHECK.toNanos());
                continue;
            }
            List<Point> behind = points.stream()
                    .filter(point -> waiting.contains(new Period(point)))
                    .toList();
            if (behind.isEmpty() || System.nanoTime() - deadline >= 0) {
                giveUp(
                        behind,
                        "The station's outbox " + outbox + " still holds earlier versions, which would overwrite these."
                                + " Let `record` deliver them, then publish again.");
                return points.stream()
                        .filter(point -> !waiting.contains(new Period(point)))
                        .toList();
            }
            TimeUnit.NANOSECONDS.sleep(STATION_CHECK.toNanos());
        }
    }

    private void deliver(List<Point> points) throws InterruptedException {
        Backoff backoff = new Backoff();
        int limit = destination.batchLimit();
        long progressAt = System.nanoTime();
        for (int next = 0; next < points.size(); ) {
            List<Point> batch = points.subList(next, Math.min(points.size(), next + limit));
            try {
                destination.connect();
                destination.send(batch);
                delivered += batch.size();
                destination.takeWarning().ifPresent(warnings::add);
            } catch (RefusedException e) {
                if (!e.isFinalFor(batch)) {
                    limit = batch.size() / 2;
                    continue;
                }
                giveUp(batch, e.getMessage() + ". Mend the cause, then publish again.");
            } catch (UnavailableException e) {
                long pause = backoff.afterFailure(e.retryAfter()).toNanos();
                if (System.nanoTime() + pause - progressAt > patience.toNanos()) {
                    giveUp(points.subList(next, points.size()), e.getMessage() + " Then publish again.");
                    return;
                }
                TimeUnit.NANOSECONDS.sleep(pause);
                continue;
            }
            next += batch.size();
            limit = Math.min(2 * limit, destination.batchLimit());
            backoff.reset();
            progressAt = System.nanoTime();
        }
    }

    private void giveUp(List<Point> points, String cause) {
        if (!points.isEmpty()) {
            undelivered.computeIfAbsent(cause, same -> new ArrayList<>()).addAll(points);
        }
    }
}

package org.fieldflux.publish.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fieldflux.publish.internal.influx.InfluxDestination;
import org.fieldflux.publish.internal.mqtt.MqttDestination;
import org.fieldflux.publish.internal.outbox.Courier;
import org.fieldflux.publish.internal.outbox.Destination;
import org.jspecify.annotations.Nullable;

/** Takes points to disk at once, and from there to InfluxDB and MQTT whenever those can be reached. */
public final class Publisher implements AutoCloseable {

    /** How long a live or health point may be neither delivered nor synced, unless another time is given. */
    public static final Duration DEFAULT_SYNC_INTERVAL = Duration.ofSeconds(5);

    private static final long SHED_STEP_BYTES = 8 << 20;

    private final List<Courier> couriers;

    private Publisher(List<Courier> couriers) {
        this.couriers = List.copyOf(couriers);
    }

    /**
     * Starts delivering what an earlier run left in the outbox, without waiting for a server. With no server given,
     * the publisher does nothing and creates nothing.
     *
     * @throws IOException if the outbox cannot be written, is in use, or is of a later format
     */
    public static Publisher open(
            Path outboxDirectory, String site, @Nullable InfluxSettings influx, @Nullable MqttSettings mqtt)
            throws IOException {
        return open(outboxDirectory, site, influx, mqtt, DEFAULT_SYNC_INTERVAL);
    }

    /** The same, where a power cut takes no more than this interval of live and health points. */
    public static Publisher open(
            Path outboxDirectory,
            String site,
            @Nullable InfluxSettings influx,
            @Nullable MqttSettings mqtt,
            Duration syncInterval)
            throws IOException {
        if (syncInterval.isNegative() || syncInterval.isZero()) {
            throw new IllegalArgumentException("the sync interval must be positive, but is " + syncInterval);
        }
        List<Destination> destinations = new ArrayList<>();
        if (influx != null) {
            destinations.add(new InfluxDestination(influx));
        }
        if (mqtt != null) {
            destinations.add(new MqttDestination(mqtt, site, outboxDirectory));
        }
        List<Courier> couriers = new ArrayList<>();
        try {
            for (Destination destination : destinations) {
                couriers.add(Courier.open(outboxDirectory.resolve(destination.name()), destination, syncInterval));
            }
        } catch (IOException e) {
            couriers.forEach(Courier::close);
            throw e;
        }
        couriers.forEach(Courier::start);
        return new Publisher(couriers);
    }

    /**
     * Appends to the outbox, from any thread, and never waits on the network. Flux points are synced to disk before
     * this returns, the others are delivered or synced within the sync interval.
     *
     * @throws IOException if some points may not have been stored; publishing them again is safe, and needed for
     *     fluxes. Live and health points are still sent from memory.
     */
    public void publish(List<Point> points) throws IOException {
        IOException failure = null;
        for (Courier courier : couriers) {
            try {
                courier.accept(points);
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /**
     * Makes room on the disk by giving up the oldest live and health points, never fluxes. The status counts them
     * as rejected, and tells of it for an hour.
     *
     * @return the bytes freed: up to 1 MiB more than asked for, or less if there is no more to give up
     */
    public long shed(long bytes) {
        long freed = 0;
        // The server that is furthest behind holds the oldest points.
        List<Courier> left = new ArrayList<>(couriers);
        while (freed < bytes && !left.isEmpty()) {
            Courier furthest = Collections.max(
                    left, Comparator.comparingLong(one -> one.status().backlog()));
            long share = furthest.shed(Math.min(bytes - freed, SHED_STEP_BYTES));
            if (share == 0) {
                left.remove(furthest);
            }
            freed += share;
        }
        return freed;
    }

    /** One entry for each configured server. */
    public List<DestinationStatus> status() {
        return couriers.stream().map(Courier::status).toList();
    }

    /** Returns true once no point waits any more, or false when the time is up or the thread is interrupted. */
    public boolean awaitDelivery(Duration patience) {
        long deadline = System.nanoTime() + TimeUnit.NANOSECONDS.convert(patience);
        return couriers.stream().allMatch(courier -> courier.awaitEmpty(deadline));
    }

    /** Stops within a few seconds whatever the servers do. Undelivered points wait on disk for the next start. */
    @Override
    public void close() {
        couriers.forEach(Courier::close);
    }
}

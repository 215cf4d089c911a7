package org.fieldflux.app.internal.daemon;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.daq.internal.recording.Feed;
import org.fieldflux.daq.internal.recording.LiveInstrument;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;

/** Turns one instrument's records into a point for each second, stamped with that second's end. */
final class SecondMeans {

    private final String site;
    private final String instrument;
    private final List<Feed> feeds;
    private final double[] sums;
    private final int[] counts;
    private long second;
    private boolean any;

    private SecondMeans(String site, String instrument, Stream<Feed> all) {
        this.site = site;
        this.instrument = instrument;
        feeds = all.filter(feed -> feed.channel().quantity().hasMean()).toList();
        sums = new double[feeds.size()];
        counts = new int[feeds.size()];
    }

    /** For the port's whole record, and for each instrument that it carries as volts. */
    static List<SecondMeans> of(String site, Connection connection) {
        List<Quantity> quantities = connection.driver().quantities();
        List<SecondMeans> all = new ArrayList<>();
        all.add(new SecondMeans(
                site,
                connection.name(),
                IntStream.range(0, quantities.size())
                        .mapToObj(i -> new Feed(connection.instrument().channel(quantities.get(i)), i, 1, 0))));
        for (Instrument guest : connection.guests()) {
            List<Feed> own = connection.feeds().stream()
                    .filter(feed -> feed.channel().instrument().equals(guest.name()))
                    .toList();
            if (own.stream().anyMatch(feed -> feed.gain() != 1 || feed.offset() != 0)) {
                all.add(new SecondMeans(site, guest.name(), own.stream()));
            }
        }
        return all;
    }

    void add(LiveInstrument.Sample sample, List<Point> points) {
        finishBefore(sample.arrival(), points);
        second = Math.floorDiv(sample.arrival(), Micros.PER_SECOND);
        any = true;
        for (int i = 0; i < sums.length; i++) {
            double value = feeds.get(i).of(sample.values()[feeds.get(i).quantity()]);
            if (Double.isFinite(value)) {
                sums[i] += value;
                counts[i]++;
            }
        }
    }

    /** Adds the running second's point, unless this time (Unix µs) lies in it. */
    void finishBefore(long time, List<Point> points) {
        if (!any || second == Math.floorDiv(time, Micros.PER_SECOND)) {
            return;
        }
        List<Field> fields = new ArrayList<>();
        for (int i = 0; i < sums.length; i++) {
            Quantity quantity = feeds.get(i).channel().quantity();
            if (counts[i] > 0) {
                fields.add(new Field(quantity.name(), shown(quantity, sums[i] / counts[i])));
            }
        }
        points.add(new Point(Measurement.LIVE, Instant.ofEpochSecond(second + 1), site, instrument, fields));
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
        any = false;
    }

    /** In the unit of the quantity's column. */
    static double shown(Quantity quantity, double value) {
        return Math.rint(quantity.unit().fromSi(value) * 1e6) / 1e6;
    }
}

package org.fieldflux.app.internal.daemon;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.recording.LiveInstrument;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;

/** Turns one instrument's records into a point for each second, stamped with that second's end. */
final class SecondMeans {

    private static final Set<Quantity> NOT_AVERAGED = Set.of(Quantity.COUNTER, Quantity.DIAGNOSTIC, Quantity.UTC);

    private final String site;
    private final String instrument;
    private final List<Quantity> quantities;
    private final double[] sums;
    private final int[] counts;
    private long second;
    private boolean any;

    SecondMeans(String site, String instrument, List<Quantity> quantities) {
        this.site = site;
        this.instrument = instrument;
        this.quantities = quantities;
        sums = new double[quantities.size()];
        counts = new int[quantities.size()];
    }

    void add(LiveInstrument.Sample sample, List<Point> points) {
        finishBefore(sample.arrival(), points);
        second = Math.floorDiv(sample.arrival(), Micros.PER_SECOND);
        any = true;
        for (int i = 0; i < sums.length; i++) {
            if (Double.isFinite(sample.values()[i])) {
                sums[i] += sample.values()[i];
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
            if (counts[i] > 0 && !NOT_AVERAGED.contains(quantities.get(i))) {
                fields.add(new Field(quantities.get(i).name(), shown(quantities.get(i), sums[i] / counts[i])));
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

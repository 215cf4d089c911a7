package org.fieldflux.flux.internal.ecosystem;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.sample.SampleBlock;

/** A site's period means, evenly spaced and without missing rows. Missing values are NaN. Nobody changes its arrays. */
public final class SiteSeries {

    private final Location location;
    private final LocalDateTime start;
    private final Duration step;
    private final Map<Observable, double[]> columns = new EnumMap<>(Observable.class);
    private final double[] potential;
    private final double[] absent;

    /**
     * Keeps the columns that have any value.
     *
     * @param start of the first period, in local standard time
     * @param step must divide a day
     */
    public SiteSeries(
            Location location, LocalDateTime start, Duration step, int size, Map<Observable, double[]> columns) {
        this(
                location,
                start,
                step,
                columns,
                IntStream.range(0, size)
                        .mapToDouble(row -> location.potentialRadiation(middle(start, step, row)))
                        .toArray());
    }

    private SiteSeries(
            Location location, LocalDateTime start, Duration step, Map<Observable, double[]> all, double[] potential) {
        this.location = location;
        this.start = start;
        this.step = step;
        this.potential = potential;
        absent = SampleBlock.emptySlots(potential.length);
        all.forEach((name, values) -> {
            if (Moments.count(values) > 0) {
                columns.put(name, values);
            }
        });
    }

    /** The same series with this column in place of its own. */
    public SiteSeries with(Observable name, double[] values) {
        Map<Observable, double[]> changed = new EnumMap<>(Observable.class);
        changed.putAll(columns);
        changed.put(name, values);
        return new SiteSeries(location, start, step, changed, potential);
    }

    public Location location() {
        return location;
    }

    public Duration step() {
        return step;
    }

    public int size() {
        return potential.length;
    }

    public int perDay() {
        return (int) (Duration.ofDays(1).toSeconds() / step.toSeconds());
    }

    /** When a row's period begins; rows count from 0, and may lie outside the series. */
    public LocalDateTime start(int row) {
        return start.plusSeconds(row * step.toSeconds());
    }

    /** What decides a row's day, month and year. */
    public LocalDateTime middle(int row) {
        return middle(start, step, row);
    }

    private static LocalDateTime middle(LocalDateTime start, Duration step, int row) {
        return start.plusSeconds(row * step.toSeconds() + step.toSeconds() / 2);
    }

    /** Whether any row has a value of it. */
    public boolean has(Observable name) {
        return columns.containsKey(name);
    }

    /** All NaN if it has none. */
    public double[] get(Observable name) {
        return columns.getOrDefault(name, absent);
    }

    /** At each period's middle (W/m²). */
    public double[] potentialRadiation() {
        return potential;
    }
}

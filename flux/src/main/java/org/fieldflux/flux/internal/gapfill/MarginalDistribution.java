package org.fieldflux.flux.internal.gapfill;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.jspecify.annotations.Nullable;

/**
 * Marginal distribution sampling (MDS): a gap gets the mean of the measurements made in like weather, or failing that
 * at the same time of day, in the narrowest window that holds two.
 *
 * @see "Reichstein et al. (2005), Glob. Change Biol. 11, 1424-1439, appendix A"
 */
public final class MarginalDistribution {

    /** An unbroken gap of more days than this is left open. */
    public static final int LONGEST_GAP_DAYS = 60;

    private static final double DEFICIT_TOLERANCE = 5;
    private static final double TEMPERATURE_TOLERANCE = 2.5;
    private static final double LEAST_SHORTWAVE_TOLERANCE = 20;
    private static final double MOST_SHORTWAVE_TOLERANCE = 50;
    private static final List<Step> STEPS = steps();

    private enum Likeness {
        WEATHER,
        SUNLIGHT,
        HOUR
    }

    /** A search so many days either way. */
    private record Step(Likeness likeness, int days, int quality) {}

    /** What one row's search found. */
    public record Estimate(double mean, double spread, int quality) {}

    private final double[] measured;
    private final double[] shortwave;
    private final double[] temperature;
    private final double[] deficit;
    private final int perDay;
    // The rows that have a measurement, and for each row the first of them that is not before it.
    private final int[] donors;
    private final int[] firstDonor;

    /** For these measurements of a variable, which is never its own driver. The drivers are the series' measured ones. */
    public MarginalDistribution(SiteSeries series, Observable variable, double[] measured) {
        this.measured = measured;
        double[] none = SampleBlock.emptySlots(measured.length);
        shortwave = variable == Observable.SW_IN ? none : series.get(Observable.SW_IN);
        temperature = variable == Observable.TA ? none : series.get(Observable.TA);
        deficit = variable == Observable.VPD ? none : series.get(Observable.VPD);
        perDay = series.perDay();
        donors = IntStream.range(0, measured.length)
                .filter(row -> !Double.isNaN(measured[row]))
                .toArray();
        firstDonor = new int[measured.length + 1];
        for (int row = 0; row < measured.length; row++) {
            firstDonor[row + 1] = firstDonor[row] + (Double.isNaN(measured[row]) ? 0 : 1);
        }
    }

    private static List<Step> steps() {
        List<Step> steps = new ArrayList<>(List.of(
                new Step(Likeness.WEATHER, 7, 1),
                new Step(Likeness.WEATHER, 14, 2),
                new Step(Likeness.SUNLIGHT, 7, 1),
                new Step(Likeness.HOUR, 0, 1),
                new Step(Likeness.HOUR, 1, 2),
                new Step(Likeness.HOUR, 2, 2)));
        IntStream.rangeClosed(3, 10)
                .forEach(weeks -> steps.add(new Step(Likeness.WEATHER, 7 * weeks, weeks <= 4 ? 2 : 3)));
        IntStream.rangeClosed(2, 10)
                .forEach(weeks -> steps.add(new Step(Likeness.SUNLIGHT, 7 * weeks, weeks == 2 ? 2 : 3)));
        IntStream.rangeClosed(1, 30).forEach(weeks -> steps.add(new Step(Likeness.HOUR, 7 * weeks, 3)));
        return List.copyOf(steps);
    }

    /** The series' three drivers, each filled. */
    public static Meteorology drivers(SiteSeries series) {
        Function<Observable, double[]> filled = name -> new MarginalDistribution(series, name, series.get(name))
                .fillGaps()
                .values();
        return new Meteorology(
                filled.apply(Observable.SW_IN), filled.apply(Observable.TA), filled.apply(Observable.VPD));
    }

    /** Fills the gaps, and gives the measured rows their spread too. */
    public Filled fillAll() {
        return fill(0, true);
    }

    /** As {@link #fillAll}, but leaves the measured rows' spread missing. */
    public Filled fillGaps() {
        return fill(0, false);
    }

    /** The same, from this row on. */
    public Filled fillGaps(int first) {
        return fill(first, false);
    }

    private Filled fill(int first, boolean all) {
        Filled filled = new Filled(
                measured.clone(), SampleBlock.emptySlots(measured.length), SampleBlock.emptySlots(measured.length));
        for (int row = first; row < measured.length; row++) {
            boolean gap = Double.isNaN(measured[row]);
            Estimate found = gap || all ? at(row) : null;
            filled.quality()[row] = !gap ? 0 : found == null ? Double.NaN : found.quality;
            if (found != null) {
                filled.spread()[row] = found.spread;
                filled.values()[row] = gap ? found.mean : measured[row];
            }
        }
        return filled;
    }

    /** Searches for one row; null in an over-long gap, or if nothing is found. */
    public @Nullable Estimate at(int row) {
        int next = firstDonor[row];
        int gap = (next < donors.length ? donors[next] : measured.length) - (next > 0 ? donors[next - 1] : -1) - 1;
        if (donors.length == 0 || (Double.isNaN(measured[row]) && gap > LONGEST_GAP_DAYS * perDay)) {
            return null;
        }
        for (Step step : STEPS) {
            Estimate found = step.likeness == Likeness.HOUR ? atSameHour(row, step) : inLikeWeather(row, step);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private @Nullable Estimate inLikeWeather(int row, Step step) {
        boolean all = step.likeness == Likeness.WEATHER;
        double light = shortwave[row];
        double warmth = temperature[row];
        double dryness = deficit[row];
        if (Double.isNaN(all ? light + warmth + dryness : light)) {
            return null;
        }
        double tolerance = Math.max(LEAST_SHORTWAVE_TOLERANCE, Math.min(MOST_SHORTWAVE_TOLERANCE, light));
        int end = firstDonor[Math.min(measured.length, row + step.days * perDay + 1)];
        Sum sum = new Sum();
        for (int i = firstDonor[Math.max(0, row - step.days * perDay)]; i < end; i++) {
            int other = donors[i];
            if (Math.abs(shortwave[other] - light) < tolerance
                    && (!all
                            || (Math.abs(temperature[other] - warmth) < TEMPERATURE_TOLERANCE
                                    && Math.abs(deficit[other] - dryness) < DEFICIT_TOLERANCE))) {
                sum.add(measured[other]);
            }
        }
        return sum.estimate(step);
    }

    // An hour either way, and two records where that is more.
    private @Nullable Estimate atSameHour(int row, Step step) {
        int reach = Math.max(2, perDay / 24);
        Sum sum = new Sum();
        for (int day = -step.days; day <= step.days; day++) {
            int end = Math.min(measured.length - 1, row + day * perDay + reach);
            for (int other = Math.max(0, row + day * perDay - reach); other <= end; other++) {
                if (!Double.isNaN(measured[other])) {
                    sum.add(measured[other]);
                }
            }
        }
        return sum.estimate(step);
    }

    private static final class Sum {
        private int count;
        private double values;
        private double squares;

        void add(double value) {
            count++;
            values += value;
            squares += value * value;
        }

        @Nullable
        Estimate estimate(Step step) {
            return count < 2
                    ? null
                    : new Estimate(
                            values / count,
                            Math.sqrt(Math.max(0, squares - values * values / count) / (count - 1)),
                            step.quality);
        }
    }
}

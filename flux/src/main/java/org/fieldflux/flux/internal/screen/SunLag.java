package org.fieldflux.flux.internal.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/**
 * By how much measured radiation follows the sun in a stretch of days.
 *
 * <p>The brightest value at each time of day makes a clear day. Afternoon cloud or a tilted sensor moves its centre,
 * and a hill its dawn or dusk, but only a clock moves both alike.
 *
 * @param from its first row
 * @param to the row after its last
 * @param ofCentre minutes, positive if the radiation comes late
 * @param ofEdges the same for the mean of dawn and dusk
 */
record SunLag(int from, int to, double ofCentre, double ofEdges) {

    private static final int DAYS = 10;
    private static final int FEWEST_DAYS = 4;
    private static final double DIMMEST_PEAK = 80;
    // Of the peak: so little light is mostly diffuse, and reaches a shaded sensor too.
    private static final double TWILIGHT = 0.04;
    private static final double BEYOND_WEATHER = 120;
    private static final double MINUTES_PER_DAY = 1440;

    /** Of the stretches that have light enough to tell. */
    static List<SunLag> of(SiteSeries series) {
        List<SunLag> lags = new ArrayList<>();
        int length = DAYS * series.perDay();
        for (int from = 0; from < series.size(); from += length) {
            int to = Math.min(series.size(), from + length);
            between(series, from, to).ifPresent(lags::add);
        }
        return lags;
    }

    /** The best estimate. The centre rests on more values than the edges. */
    double minutes() {
        return (2 * ofCentre + ofEdges) / 3;
    }

    /** The same time of day, within 12 hours of zero. */
    static double wrapped(double minutes) {
        return Math.IEEEremainder(minutes, MINUTES_PER_DAY);
    }

    private static Optional<SunLag> between(SiteSeries series, int from, int to) {
        int slots = series.perDay();
        double[] measured = series.get(Observable.SW_IN);
        double[] clear = new double[slots];
        double[] sun = new double[slots];
        int[] counts = new int[slots];
        for (int row = from; row < to; row++) {
            int slot = row % slots;
            sun[slot] = Math.max(sun[slot], series.potentialRadiation()[row]);
            if (!Double.isNaN(measured[row])) {
                clear[slot] = Math.max(clear[slot], measured[row]);
                counts[slot]++;
            }
        }
        // Some tables leave out the nights, and ONEFlux blanks a dawn that is darker than it should be.
        double dim = 0.2 * peak(sun);
        if (IntStream.range(0, slots).anyMatch(slot -> sun[slot] > dim && counts[slot] < FEWEST_DAYS)
                || peak(clear) < DIMMEST_PEAK
                || peak(sun) < DIMMEST_PEAK) {
            return Optional.empty();
        }
        double byCentre = wrapped((centre(clear) - centre(sun)) * MINUTES_PER_DAY / slots);
        double byEdges = wrapped((betweenEdges(clear) - betweenEdges(sun)) * MINUTES_PER_DAY / slots);
        if (Math.abs(byCentre) > BEYOND_WEATHER) {
            return Optional.of(new SunLag(from, to, byCentre, byCentre));
        }
        return Double.isNaN(byEdges) ? Optional.empty() : Optional.of(new SunLag(from, to, byCentre, byEdges));
    }

    private static double peak(double[] day) {
        return Arrays.stream(day).max().orElse(0);
    }

    // The phase of the daily harmonic, in slots.
    private static double centre(double[] day) {
        double sine = 0;
        double cosine = 0;
        for (int slot = 0; slot < day.length; slot++) {
            sine += day[slot] * Math.sin(2 * Math.PI * slot / day.length);
            cosine += day[slot] * Math.cos(2 * Math.PI * slot / day.length);
        }
        return Math.atan2(sine, cosine) * day.length / (2 * Math.PI);
    }

    // NaN under the midnight sun.
    private static double betweenEdges(double[] day) {
        int noon = (int) Math.round(centre(day));
        return (edge(day, noon, -1) + edge(day, noon, 1)) / 2;
    }

    private static double edge(double[] day, int noon, int direction) {
        double level = TWILIGHT * peak(day);
        for (int away = 1; away <= day.length / 2; away++) {
            double inner = day[Math.floorMod(noon + direction * (away - 1), day.length)];
            double outer = day[Math.floorMod(noon + direction * away, day.length)];
            if (inner >= level && outer < level) {
                return noon + direction * (away - 1 + (inner - level) / (inner - outer));
            }
        }
        return Double.NaN;
    }
}

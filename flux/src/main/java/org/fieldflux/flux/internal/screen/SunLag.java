package org.fieldflux.flux.internal.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/**
 * By how much measured radiation follows the sun in a stretch of days.
 *
 * <p>The brightest value at each time of day makes a clear day. Afternoon cloud or a tilted sensor moves its centre,
 * and a hill its dawn or dusk, but only a clock moves both alike, so the lesser of the two counts.
 *
 * @param from its first row
 * @param to the row after its last
 * @param minutes positive if the radiation comes late
 */
record SunLag(int from, int to, double minutes) {

    private static final int DAYS = 10;
    private static final int FEWEST_DAYS = 4;
    private static final double DIMMEST_PEAK = 80;
    // Of the peak: so little light is mostly diffuse, and reaches a shaded sensor too.
    private static final double TWILIGHT = 0.04;
    private static final double MINUTES_PER_DAY = 1440;

    /** Of the stretches that have light enough to tell. */
    static List<SunLag> of(SiteSeries series) {
        List<SunLag> lags = new ArrayList<>();
        int length = DAYS * series.perDay();
        for (int from = 0; from < series.size(); from += length) {
            int to = Math.min(series.size(), from + length);
            double minutes = lag(series, from, to);
            if (!Double.isNaN(minutes)) {
                lags.add(new SunLag(from, to, minutes));
            }
        }
        return lags;
    }

    /** The same time of day, within 12 hours of zero. */
    static double wrapped(double minutes) {
        return Math.IEEEremainder(minutes, MINUTES_PER_DAY);
    }

    private static double lag(SiteSeries series, int from, int to) {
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
        // Some tables leave out the nights.
        if (IntStream.range(0, slots).anyMatch(slot -> sun[slot] > 0 && counts[slot] < FEWEST_DAYS)
                || peak(clear) < DIMMEST_PEAK
                || peak(sun) < DIMMEST_PEAK) {
            return Double.NaN;
        }
        double byCentre = wrapped((centre(clear) - centre(sun)) * MINUTES_PER_DAY / slots);
        double byEdges = wrapped((betweenEdges(clear) - betweenEdges(sun)) * MINUTES_PER_DAY / slots);
        if (Double.isNaN(byEdges) || Math.abs(byCentre) > MINUTES_PER_DAY / 4) {
            return byCentre;
        }
        return byCentre * byEdges < 0 ? 0 : Math.abs(byCentre) < Math.abs(byEdges) ? byCentre : byEdges;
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

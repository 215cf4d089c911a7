package org.fieldflux.flux.internal.gapfill;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** A site whose methane flux follows a known law of soil temperature, earlier light, water and falling pressure. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record KnownWetland(SiteSeries series, double[] law, double[] measured) {

    /** nmol/m²/s. */
    static final double NOISE = 8;

    /** Its emission is multiplied by a factor for each day, which no driver shows. */
    static KnownWetland of(int days, int minutes, long seed, DoubleUnaryOperator hidden) {
        int size = days * 1440 / minutes;
        SiteSeries bare = new SiteSeries(
                new Location(55, 0, 0),
                LocalDateTime.of(2020, 3, 1, 0, 0),
                Duration.ofMinutes(minutes),
                size,
                Map.of());
        int day = bare.perDay();
        Random random = new Random(seed);
        double[] cloud = wander(random, size, day);
        double[] front = wander(random, size, 3 * day);
        double[] ground = wander(random, size, 6 * day);
        double[] rain = wander(random, size, 5 * day);
        double[] air = wander(random, size, day);
        double[] gust = wander(random, size, day / 6.0);
        double[] light = Courses.of(size, row -> bare.potentialRadiation()[row] * (0.5 + 0.25 * Math.tanh(cloud[row])));
        double[] season = Courses.of(size, row -> 10 - 7 * Math.cos(2 * Math.PI * (row / (double) day + 40) / 365));
        double[] soil = Courses.of(size, row -> season[row] + 2 * ground[row]);
        double[] water = Courses.of(size, row -> 60 + 15 * Math.tanh(rain[row]));
        double[] pressure = Courses.of(size, row -> 100 + air[row]);
        double[] law = Courses.of(
                size,
                row -> hidden.applyAsDouble(row / (double) day)
                                * 60
                                * Math.pow(3, (soil[row] - 10) / 10)
                                * (water[row] - 30)
                                / 30
                        + 0.04 * light[Math.max(0, row - day / 8)]
                        + 30 * Math.max(0, pressure[Math.max(0, row - day / 24)] - pressure[row]));
        SiteSeries series = bare.with(Observable.SW_IN, light)
                .with(Observable.TA, Courses.of(size, row -> season[row] + 3 * front[row] + light[row] / 150))
                .with(Observable.TS, soil)
                .with(Observable.SWC, water)
                .with(Observable.PA, pressure)
                .with(Observable.USTAR, Courses.of(size, row -> 0.3 * Math.exp(0.6 * gust[row])));
        return new KnownWetland(series, law, Courses.of(size, row -> law[row] + NOISE * random.nextGaussian()));
    }

    static KnownWetland of(int days, int minutes, long seed) {
        return of(days, minutes, seed, day -> 1);
    }

    // Of unit variance, and correlated over so many rows.
    static double[] wander(Random random, int size, double rows) {
        double kept = Math.exp(-1 / rows);
        double[] course = new double[size];
        for (int row = 1; row < size; row++) {
            course[row] = kept * course[row - 1] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
        }
        return course;
    }
}

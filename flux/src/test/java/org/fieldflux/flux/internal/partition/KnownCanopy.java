package org.fieldflux.flux.internal.partition;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;

/** A site whose fluxes follow the day-time model exactly, in made-up weather. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record KnownCanopy(SiteSeries series, Meteorology weather, double[] respiration, double[] production, double[] nee) {

    static final DayTimeCurve CURVE = new DayTimeCurve(0.08, 30, 0.07, 4);
    static final double SENSITIVITY = 180;

    static KnownCanopy of(double latitude, LocalDate start, int days, int minutes, double noise, long seed) {
        int size = days * 1440 / minutes;
        SiteSeries series = new SiteSeries(
                new Location(latitude, 0, 0), start.atStartOfDay(), Duration.ofMinutes(minutes), size, Map.of());
        Random random = new Random(seed);
        Meteorology weather = new Meteorology(new double[size], new double[size], new double[size]);
        KnownCanopy site = new KnownCanopy(series, weather, new double[size], new double[size], new double[size]);
        for (int row = 0; row < size; row++) {
            double light = series.potentialRadiation()[row] * (0.3 + 0.45 * random.nextDouble());
            double warmth = 12 + 6 * Math.sin(1.1 * row / series.perDay()) + light / 100 + random.nextGaussian();
            double deficit = 2 + light / 50 + 8 * random.nextDouble();
            weather.shortwave()[row] = light;
            weather.temperature()[row] = warmth;
            weather.deficit()[row] = deficit;
            double plateau = 30 * Math.exp(-0.08 * Math.max(0, deficit - 10));
            site.production[row] = 0.07 * light * plateau / (0.07 * light + plateau);
            site.respiration[row] = 4 * Math.exp(SENSITIVITY * (1 / 61.02 - 1 / (warmth + 46.02)));
            site.nee[row] = site.respiration[row] - site.production[row] + noise * random.nextGaussian();
        }
        return site;
    }

    KnownCanopy withoutNee(IntPredicate rows) {
        IntStream.range(0, nee.length).filter(rows).forEach(row -> nee[row] = Double.NaN);
        return this;
    }

    DayTimePartition partition() throws StepFailure {
        double[] spread = new double[nee.length];
        Arrays.fill(spread, 1);
        return DayTimePartition.of(series, nee, spread, weather);
    }
}

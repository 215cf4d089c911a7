package org.fieldflux.flux.internal.gapfill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** What the trees learn from, apart from the wind: the time, the weather and its recent past, and the soil. */
final class WeatherPredictors {

    private static final List<Observable> FURTHER =
            List.of(Observable.TS, Observable.SWC, Observable.PA, Observable.NETRAD, Observable.G);
    // A driver that covers less of the series than this would be mostly guessed.
    private static final double LEAST_COVER = 0.2;
    private static final int DRIVER_TREES = 60;
    private static final double DRIVER_RATE = 0.2;
    // Keeps the clearness finite at dawn (W/m²).
    private static final double TWILIGHT = 30;

    private final SiteSeries series;
    private final int day;
    private final int hour;
    private final List<Predictor> predictors = new ArrayList<>();

    private WeatherPredictors(SiteSeries series) {
        this.series = series;
        day = series.perDay();
        hour = Math.max(1, day / 24);
    }

    static List<Predictor> of(SiteSeries series, Meteorology drivers) {
        WeatherPredictors all = new WeatherPredictors(series);
        all.addTime();
        all.completed(drivers.shortwave()).ifPresent(all::addLight);
        all.completed(drivers.temperature()).ifPresent(all::addTemperature);
        all.completed(drivers.deficit()).ifPresent(all::addDeficit);
        for (Observable name : FURTHER) {
            all.completed(series.get(name)).ifPresent(values -> all.addFurther(name, values));
        }
        return List.copyOf(all.predictors);
    }

    static boolean coversEnough(double[] driver) {
        return Moments.count(driver) >= LEAST_COVER * driver.length;
    }

    // Drivers tend to fail together with the flux, so the trees could not learn what a missing one means. It is
    // estimated from the predictors before it instead, and made to meet its measurements at the ends of each gap.
    private Optional<double[]> completed(double[] driver) {
        if (!coversEnough(driver)) {
            return Optional.empty();
        }
        int[] present = IntStream.range(0, driver.length)
                .filter(row -> !Double.isNaN(driver[row]))
                .toArray();
        if (present.length == driver.length) {
            return Optional.of(driver);
        }
        double[] estimate = new double[driver.length];
        Arrays.fill(estimate, Moments.mean(driver));
        new BoostedTrees(predictors, driver, estimate, 0).grow(present, DRIVER_TREES, DRIVER_RATE);
        double[] misfit = Courses.bridged(Courses.of(driver.length, row -> driver[row] - estimate[row]));
        return Optional.of(Courses.of(
                driver.length, row -> Double.isNaN(driver[row]) ? estimate[row] + misfit[row] : driver[row]));
    }

    private void addTime() {
        double[] clock =
                column(row -> 2 * Math.PI * series.middle(row).toLocalTime().toSecondOfDay() / 86_400);
        double[] season = column(row -> 2 * Math.PI * series.middle(row).getDayOfYear() / 365.25);
        add(column(row -> row), series.potentialRadiation());
        add(column(row -> Math.sin(clock[row])), column(row -> Math.cos(clock[row])));
        for (int eighth = 0; eighth < 4; eighth++) {
            double phase = eighth * Math.PI / 4;
            add(column(row -> Math.cos(season[row] - phase)));
        }
    }

    private void addLight(double[] light) {
        double[] potential = series.potentialRadiation();
        double[] daily = Courses.around(light, day / 2);
        double[] dailyPotential = Courses.around(potential, day / 2);
        // Light explains most, so it is offered to the trees more often.
        add(light, light, Courses.around(light, hour), Courses.change(light, hour), Courses.memory(light, 3 * hour));
        // Clearness stands for the diffuse share, which a canopy uses better.
        add(
                column(row -> light[row] / (potential[row] + TWILIGHT)),
                column(row -> daily[row] / (dailyPotential[row] + TWILIGHT)));
        add(Courses.memory(light, 3 * day));
    }

    private void addTemperature(double[] air) {
        double[] daily = Courses.around(air, day / 2);
        add(air, Courses.change(air, hour), column(row -> air[row] - daily[row]));
        add(Courses.memory(air, day), Courses.memory(air, 5 * day), Courses.memory(air, 20 * day));
    }

    private void addDeficit(double[] deficit) {
        add(
                deficit,
                Courses.change(deficit, hour),
                Courses.memory(deficit, day / 2.0),
                Courses.memory(deficit, 7 * day));
    }

    private void addFurther(Observable name, double[] values) {
        add(values);
        switch (name) {
            case TS -> add(Courses.memory(values, 7 * day));
            case SWC -> add(Courses.memory(values, 7 * day), Courses.change(values, day / 2));
            // Falling pressure frees bubbles of methane.
            case PA -> add(Courses.change(values, hour), Courses.change(values, day / 4));
            default -> {}
        }
    }

    private double[] column(IntToDoubleFunction value) {
        return Courses.of(series.size(), value);
    }

    private void add(double[]... columns) {
        for (double[] column : columns) {
            predictors.add(new Predictor(column));
        }
    }
}

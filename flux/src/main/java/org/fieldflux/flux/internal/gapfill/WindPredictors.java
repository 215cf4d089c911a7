package org.fieldflux.flux.internal.gapfill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ustar.UstarFilter;

/**
 * The wind as predictors, and the rows in which it may be used.
 *
 * <p>A row that is calmer than any measurement near it was removed by the u* filter, or would have been. What is wanted
 * there is the flux of a well-mixed night, and the wind must not draw it towards the low values seen in calm air.
 */
final class WindPredictors {

    // So many measurements on either side show which winds passed the filter in that season.
    private static final int NEIGHBOURS = 100;

    private final List<Predictor> predictors = new ArrayList<>();
    private final boolean[] usable;

    WindPredictors(SiteSeries series, double[] measured) {
        usable = new boolean[series.size()];
        double[] mixing = series.get(series.has(Observable.USTAR) ? Observable.USTAR : Observable.WS);
        if (!WeatherPredictors.coversEnough(mixing)) {
            return;
        }
        double[] light = series.has(Observable.SW_IN) ? series.get(Observable.SW_IN) : series.potentialRadiation();
        admit(mixing, measured, row -> light[row] >= UstarFilter.NIGHT_RADIATION);
        admit(mixing, measured, row -> !(light[row] >= UstarFilter.NIGHT_RADIATION));
        int hour = Math.max(1, series.perDay() / 24);
        for (Observable name : List.of(Observable.USTAR, Observable.WS)) {
            if (WeatherPredictors.coversEnough(series.get(name))) {
                double[] speed = Courses.bridged(series.get(name));
                // What a calm spell has stored is vented when the wind rises.
                double[] before = Courses.memory(speed, 3 * hour);
                Stream.of(
                                speed,
                                speed,
                                before,
                                Courses.of(speed.length, row -> speed[row] - before[row]),
                                Courses.around(speed, hour),
                                Courses.change(speed, 1))
                        .forEach(column -> predictors.add(new Predictor(column)));
            }
        }
        double[] direction = series.get(Observable.WD);
        if (WeatherPredictors.coversEnough(direction)) {
            for (int degrees = 0; degrees < 180; degrees += 45) {
                int axis = degrees;
                predictors.add(new Predictor(Courses.bridged(
                        Courses.of(direction.length, row -> Math.cos(Math.toRadians(direction[row] - axis))))));
            }
        }
    }

    private void admit(double[] mixing, double[] measured, IntPredicate kind) {
        int[] rows = IntStream.range(0, mixing.length)
                .filter(kind)
                .filter(row -> !Double.isNaN(mixing[row]))
                .toArray();
        double[] passed = Arrays.stream(rows)
                .filter(row -> !Double.isNaN(measured[row]))
                .mapToDouble(row -> mixing[row])
                .toArray();
        int next = 0;
        for (int row : rows) {
            for (int i = Math.max(0, next - NEIGHBOURS);
                    i < Math.min(passed.length, next + NEIGHBOURS) && !usable[row];
                    i++) {
                usable[row] = passed[i] <= mixing[row];
            }
            next += Double.isNaN(measured[row]) ? 0 : 1;
        }
    }

    List<Predictor> predictors() {
        return predictors;
    }

    boolean usable(int row) {
        return usable[row];
    }
}

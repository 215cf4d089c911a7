package org.fieldflux.flux.internal.gapfill;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** A flux's expected value in every row: the mean of several boosted models, each blind to a share of the days. */
final class FluxEnsemble {

    private static final int MEMBERS = 5;
    // Neighbouring records share their errors, so whole blocks are withheld.
    private static final int BLOCK_DAYS = 2;
    private static final int COMMON_TREES = 120;
    private static final int YEAR_TREES = 120;
    private static final int WIND_TREES = 160;
    private static final double RATE = 0.025;

    private final double[] measured;
    private final int perDay;
    private final List<Predictor> weather;
    private final WindPredictors wind;

    FluxEnsemble(SiteSeries series, double[] measured, Meteorology drivers) {
        this.measured = measured;
        perDay = series.perDay();
        weather = WeatherPredictors.of(series, drivers);
        wind = new WindPredictors(series, measured);
    }

    double[] estimate() {
        double[] mean = new double[measured.length];
        for (int member = 0; member < MEMBERS; member++) {
            double[] estimate = estimate(member);
            Arrays.setAll(mean, row -> mean[row] + estimate[row] / MEMBERS);
        }
        return mean;
    }

    // The member's number is its seed.
    private double[] estimate(int member) {
        int[] training = training(member);
        double[] calm = new double[measured.length];
        Arrays.fill(calm, Moments.mean(measured));
        BoostedTrees trees = new BoostedTrees(weather, measured, calm, member);
        trees.grow(training, COMMON_TREES, RATE);
        // Years differ by harvests, droughts and growth, so each gets trees of its own.
        int years = Math.max(1, Math.round(measured.length / (365f * perDay)));
        for (int year = 0; year < years; year++) {
            trees.grow(training, YEAR_TREES, RATE, border(year, years, member), border(year + 1, years, member));
        }
        int[] windy = Arrays.stream(training).filter(wind::usable).toArray();
        if (windy.length == 0) {
            return calm;
        }
        // The wind comes last, so that a whole model exists for the rows in which it must not be used.
        double[] withWind = calm.clone();
        List<Predictor> all =
                Stream.concat(weather.stream(), wind.predictors().stream()).toList();
        new BoostedTrees(all, measured, withWind, MEMBERS + member).grow(windy, WIND_TREES, RATE);
        return Courses.of(measured.length, row -> wind.usable(row) ? withWind[row] : calm[row]);
    }

    // Each member changes years on another date, lest the mean have a step there.
    private int border(int year, int years, int member) {
        double shift = year == 0 || year == years ? 0 : (member + 0.5) / MEMBERS - 0.5;
        return (int) ((year + shift) * measured.length / years);
    }

    // Only blocks with measurements are counted, so that no member goes without.
    private int[] training(int member) {
        IntStream.Builder rows = IntStream.builder();
        int blocks = 0;
        int last = -1;
        for (int row = 0; row < measured.length; row++) {
            if (!Double.isNaN(measured[row])) {
                int block = row / (BLOCK_DAYS * perDay);
                blocks += block == last ? 0 : 1;
                last = block;
                if (blocks % MEMBERS != member) {
                    rows.add(row);
                }
            }
        }
        return rows.build().toArray();
    }
}

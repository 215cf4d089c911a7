package org.fieldflux.flux.internal.partition;

import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;

/**
 * A {@link LightResponse} for the whole series and one for each month: respiration from the nights, and then uptake
 * from the days. A month's nights span too few degrees for a Q of their own, so all months share one.
 *
 * @param months those with enough records; the others take the nearest one's response
 */
public record LightResponsePartition(Fit whole, NavigableMap<YearMonth, Fit> months) {

    private static final int LEAST_RECORDS = 20;
    private static final double DARK = 10;
    private static final double HIGHEST_FACTOR = 8;
    // Half-saturation at 20 W/m²; no canopy is quicker.
    private static final double HIGHEST_SATURATION = 0.05;

    /** A response, the records behind it, and their root-mean-square error (mg/m²/s). */
    public record Fit(LightResponse response, int records, double error) {}

    /** Fits the measured, filtered NEE (µmol/m²/s). */
    public static LightResponsePartition of(SiteSeries series, double[] flux) throws StepFailure {
        Fitter fitter = new Fitter(series, flux);
        int[] all = IntStream.range(0, flux.length)
                .filter(row -> !Double.isNaN(flux[row] + fitter.light[row] + fitter.temperature[row]))
                .toArray();
        Map<YearMonth, int[]> byMonth = new TreeMap<>();
        Arrays.stream(all)
                .boxed()
                .collect(Collectors.groupingBy(row -> YearMonth.from(series.middle(row))))
                .forEach((month, rows) ->
                        byMonth.put(month, rows.stream().mapToInt(row -> row).toArray()));
        byMonth.values().removeIf(rows -> !fitter.suffices(rows));
        if (byMonth.isEmpty()) {
            throw new StepFailure(
                    "no light-response partitioning, since no month has %d dark and %d light records with NEE, radiation and temperature. Add what is lacking, or lower --ustar.",
                    LEAST_RECORDS, LEAST_RECORDS);
        }
        double shared = fitter.tenDegreeFactor(byMonth.values());
        NavigableMap<YearMonth, Fit> months = new TreeMap<>();
        byMonth.forEach((month, rows) -> months.put(month, fitter.fit(rows, shared)));
        Fit whole = fitter.fit(all, fitter.tenDegreeFactor(List.of(all)));
        if (whole.response.baseRate() == 0) {
            throw new StepFailure(
                    "no light-response partitioning, since NEE is negative in the dark. Check its sign, and the clock.");
        }
        return new LightResponsePartition(whole, months);
    }

    /** The response of a month, or of the nearest that has one. */
    public LightResponse in(YearMonth month) {
        return Collections.min(
                        months.entrySet(),
                        Comparator.comparingLong(entry -> Math.abs(ChronoUnit.MONTHS.between(entry.getKey(), month))))
                .getValue()
                .response;
    }

    private static final class Fitter {
        private final double[] release;
        private final double[] light;
        private final double[] temperature;

        /** The slope of a line through the origin, not below zero, and the squares that it leaves. */
        private record Line(double slope, double squares) {}

        Fitter(SiteSeries series, double[] flux) {
            release = Arrays.stream(flux)
                    .map(value -> value * LightResponse.MILLIGRAMS_PER_MICROMOLE)
                    .toArray();
            light = series.get(Observable.SW_IN);
            temperature = series.get(Observable.TA);
        }

        int[] where(int[] rows, boolean dark) {
            return Arrays.stream(rows)
                    .filter(row -> (light[row] <= DARK) == dark)
                    .toArray();
        }

        boolean suffices(int[] rows) {
            return where(rows, true).length >= LEAST_RECORDS && where(rows, false).length >= LEAST_RECORDS;
        }

        double tenDegreeFactor(Collection<int[]> groups) {
            List<int[]> nights = groups.stream().map(rows -> where(rows, true)).toList();
            return least(
                    1,
                    HIGHEST_FACTOR,
                    factor -> nights.stream()
                            .mapToDouble(rows -> respiration(rows, factor).squares)
                            .sum());
        }

        Line respiration(int[] nights, double factor) {
            double perDegree = Math.log(factor) / 10;
            return line(
                    nights,
                    row -> Math.exp(perDegree * (temperature[row] - LightResponse.BASE_TEMPERATURE)),
                    i -> release[nights[i]]);
        }

        Fit fit(int[] rows, double factor) {
            Line night = respiration(where(rows, true), factor);
            LightResponse breathing = new LightResponse(0, 0, night.slope, factor);
            int[] days = where(rows, false);
            double[] uptake = Arrays.stream(days)
                    .mapToDouble(row -> breathing.respiration(temperature[row]) - release[row])
                    .toArray();
            DoubleFunction<Line> day =
                    saturation -> line(days, row -> light[row] / (1 + saturation * light[row]), i -> uptake[i]);
            double saturation = least(0, HIGHEST_SATURATION, tried -> day.apply(tried).squares);
            Line best = day.apply(saturation);
            return new Fit(
                    new LightResponse(best.slope == 0 ? 0 : saturation, best.slope, night.slope, factor),
                    rows.length,
                    Math.sqrt((night.squares + best.squares) / rows.length));
        }

        static Line line(int[] rows, IntToDoubleFunction ofRow, IntToDoubleFunction observed) {
            double xx = 0;
            double xy = 0;
            double yy = 0;
            for (int i = 0; i < rows.length; i++) {
                double x = ofRow.applyAsDouble(rows[i]);
                double y = observed.applyAsDouble(i);
                xx += x * x;
                xy += x * y;
                yy += y * y;
            }
            double slope = Math.max(0, xy / xx);
            return new Line(slope, Math.max(0, yy - slope * xy));
        }

        static double least(double lowest, double highest, DoubleUnaryOperator cost) {
            return new BrentOptimizer(1e-6, 1e-9)
                    .optimize(
                            new MaxEval(500),
                            new UnivariateObjectiveFunction(cost::applyAsDouble),
                            GoalType.MINIMIZE,
                            new SearchInterval(lowest, highest))
                    .getPoint();
        }
    }
}

package org.fieldflux.flux.internal.output;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.flux.internal.budget.Budget;
import org.fieldflux.flux.internal.budget.EnergyBalance;
import org.fieldflux.flux.internal.budget.Split;
import org.fieldflux.flux.internal.budget.Sums;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.formats.internal.report.Axis;
import org.fieldflux.formats.internal.report.Chart;
import org.fieldflux.formats.internal.report.Html;

/** The figures of a carbon budget. */
final class BudgetFigures {

    private static final int HEIGHT = 300;
    private static final int USTAR_BINS = 30;

    private final Budget budget;
    private final SiteSeries series;
    private final List<Sums> days;

    BudgetFigures(Budget budget) {
        this.budget = budget;
        series = budget.series();
        days = Sums.by(Sums.Span.DAY, budget);
    }

    void addTo(Html page) {
        cumulative(page);
        daily(page);
        ustar(page);
        closure(page);
    }

    private void cumulative(Html page) {
        List<Chart.Point> own = running(budget.net().values());
        List<List<Chart.Point>> variants = budget.variants().stream()
                .map(variant -> running(variant.net()))
                .toList();
        List<Chart.Point> all = Stream.concat(own.stream(), variants.stream().flatMap(List::stream))
                .toList();
        timeChart("Cumulative NEE of each year (gC/m²)", all).ifPresent(chart -> {
            for (int i = 0; i < variants.size(); i++) {
                chart.line(i == 0 ? "other thresholds, 5 to 95 %" : "", Chart.GREY, variants.get(i));
            }
            chart.line("NEE", Chart.BLUE, own);
            page.figure(chart);
        });
    }

    private List<Chart.Point> running(double[] flux) {
        List<Chart.Point> points = new ArrayList<>();
        double sum = 0;
        for (Sums day : days) {
            if (day.first().getDayOfYear() == 1) {
                points.add(new Chart.Point((double) time(day), Double.NaN));
                sum = 0;
            }
            double grams = day.carbon(flux);
            sum += Double.isNaN(grams) ? 0 : grams;
            points.add(new Chart.Point((double) time(day), Double.isNaN(grams) ? grams : sum));
        }
        return points;
    }

    private void daily(Html page) {
        Map<String, Function<Split, double[]>> halves =
                new TreeMap<>(Map.of("GPP", Split::production, "Respiration", Split::respiration));
        halves.forEach((name, half) -> {
            List<Chart.Point> night = byDay(half.apply(budget.split(Split.Method.NT)));
            List<Chart.Point> day = byDay(half.apply(budget.split(Split.Method.DT)));
            timeChart(
                            name + " (gC/m²/day)",
                            Stream.concat(night.stream(), day.stream()).toList())
                    .ifPresent(chart -> {
                        chart.line("day-time method", Chart.ORANGE, day);
                        chart.line("night-time method", Chart.BLUE, night);
                        page.figure(chart);
                    });
        });
        List<Chart.Point> net = byDay(budget.net().values());
        timeChart("NEE (gC/m²/day)", net).ifPresent(chart -> {
            Map<Boolean, List<Chart.Point>> measured = IntStream.range(0, net.size())
                    .boxed()
                    .collect(Collectors.partitioningBy(
                            i -> days.get(i).measured() >= 25, Collectors.mapping(net::get, Collectors.toList())));
            chart.dots("less", Chart.ORANGE, measured.getOrDefault(false, List.of()));
            chart.dots("a quarter or more measured", Chart.BLUE, measured.getOrDefault(true, List.of()));
            page.figure(chart);
        });
    }

    private List<Chart.Point> byDay(double[] flux) {
        return days.stream()
                .map(day -> new Chart.Point((double) time(day), day.isComplete() ? day.carbon(flux) : Double.NaN))
                .toList();
    }

    // Each night's flux is set against its month's, so that the seasons fall on one curve.
    private void ustar(Html page) {
        double[] ustar = series.get(Observable.USTAR);
        double[] flux = series.get(Observable.NEE);
        List<Chart.Point> nights = new ArrayList<>();
        for (Sums month : Sums.by(Sums.Span.MONTH, budget)) {
            int[] rows = IntStream.range(month.from(), month.to())
                    .filter(row -> series.potentialRadiation()[row] == 0 && !Double.isNaN(ustar[row] + flux[row]))
                    .toArray();
            double usual =
                    Arrays.stream(rows).mapToDouble(row -> flux[row]).average().orElse(0);
            Arrays.stream(rows).forEach(row -> nights.add(new Chart.Point(ustar[row], flux[row] - usual)));
        }
        nights.sort(Comparator.comparingDouble(Chart.Point::x));
        if (nights.size() < 10 * USTAR_BINS) {
            return;
        }
        List<Chart.Point> bins = IntStream.range(0, USTAR_BINS)
                .mapToObj(
                        bin -> nights.subList(bin * nights.size() / USTAR_BINS, (bin + 1) * nights.size() / USTAR_BINS))
                .map(bin -> new Chart.Point(
                        values(bin, Chart.Point::x).getAverage(),
                        values(bin, Chart.Point::y).getAverage()))
                .toList();
        Axis height = span(bins, Chart.Point::y);
        Chart chart = new Chart(
                "Night-time NEE less its month's mean (µmol/m²/s)",
                "u* (m/s)",
                Axis.spanning(0, values(bins, Chart.Point::x).getMax()),
                height,
                HEIGHT);
        chart.dashedLine(
                "threshold",
                Chart.ORANGE,
                Arrays.stream(budget.threshold())
                        .filter(threshold -> threshold > 0)
                        .distinct()
                        .boxed()
                        .flatMap(at -> Stream.of(
                                new Chart.Point(at, height.lowest()),
                                new Chart.Point(at, height.highest()),
                                new Chart.Point(at, Double.NaN)))
                        .toList());
        chart.dots("means of equal bins", Chart.BLUE, bins);
        page.figure(chart);
    }

    private void closure(Html page) {
        List<Chart.Point> points = IntStream.range(0, series.size())
                .mapToObj(row ->
                        new Chart.Point(EnergyBalance.available(series, row), EnergyBalance.turbulent(series, row)))
                .filter(point -> !Double.isNaN(point.x() + point.y()))
                .toList();
        if (!points.isEmpty()) {
            Axis both = span(points, Chart.Point::x);
            Chart chart = new Chart("H + LE (W/m²)", EnergyBalance.terms(series) + " (W/m²)", both, both, 2 * HEIGHT);
            chart.dots("", Chart.BLUE, points);
            chart.dashedLine(
                    "closed balance",
                    Chart.INK,
                    List.of(
                            new Chart.Point(both.lowest(), both.lowest()),
                            new Chart.Point(both.highest(), both.highest())));
            page.figure(chart);
        }
    }

    private Optional<Chart> timeChart(String title, List<Chart.Point> points) {
        return values(points, Chart.Point::y).getCount() == 0
                ? Optional.empty()
                : Optional.of(new Chart(
                        title,
                        "local standard time",
                        Axis.ofTime(
                                Instant.ofEpochSecond(time(days.get(0))),
                                series.start(series.size()).toInstant(ZoneOffset.UTC),
                                ZoneOffset.UTC),
                        span(points, Chart.Point::y),
                        HEIGHT));
    }

    private static Axis span(List<Chart.Point> points, ToDoubleFunction<Chart.Point> value) {
        return Axis.spanning(
                values(points, value).getMin(), values(points, value).getMax());
    }

    private static DoubleSummaryStatistics values(List<Chart.Point> points, ToDoubleFunction<Chart.Point> value) {
        return points.stream().mapToDouble(value).filter(Double::isFinite).summaryStatistics();
    }

    private static long time(Sums day) {
        return day.first().atStartOfDay().toEpochSecond(ZoneOffset.UTC);
    }
}

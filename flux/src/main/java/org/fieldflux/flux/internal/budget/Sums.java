package org.fieldflux.flux.internal.budget;

import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.gapfill.Filled;

/**
 * A budget over one day, month or year, as far as the series has rows in it. All sums of carbon leave out the same rows:
 * those whose NEE stays open.
 *
 * @param to the first row after it
 */
public record Sums(Budget budget, Span span, LocalDate first, int from, int to) {

    // g of carbon in a micromole.
    private static final double CARBON = 12.011e-6;
    private static final int LEAST_FOR_CLOSURE = 48;

    /** The lengths of time that are summed over. */
    public enum Span {
        DAY(ChronoUnit.DAYS),
        MONTH(ChronoUnit.MONTHS),
        YEAR(ChronoUnit.YEARS);

        private final ChronoUnit unit;

        Span(ChronoUnit unit) {
            this.unit = unit;
        }

        LocalDate firstDay(LocalDate day) {
            return this == DAY ? day : this == MONTH ? day.withDayOfMonth(1) : day.withDayOfYear(1);
        }
    }

    /** How well the turbulent fluxes account for the energy at hand: the ratio of their sums, and the regression's slope. */
    public record Closure(double ratio, double slope, double intercept, double determination) {}

    public static List<Sums> by(Span span, Budget budget) {
        SiteSeries series = budget.series();
        List<Sums> all = new ArrayList<>();
        for (int from = 0; from < series.size(); from = all.get(all.size() - 1).to) {
            LocalDate first = span.firstDay(series.middle(from).toLocalDate());
            double rows = (double) Duration.between(
                                    series.middle(from),
                                    first.plus(1, span.unit).atStartOfDay())
                            .toSeconds()
                    / series.step().toSeconds();
            all.add(new Sums(budget, span, first, from, Math.min(series.size(), from + (int) Math.ceil(rows))));
        }
        return all;
    }

    /** The days that are in the sums. */
    public double days() {
        return (double) summed().count() / budget.series().perDay();
    }

    /** The days in gaps that stay open. */
    public double openDays() {
        return (double) (to - from) / budget.series().perDay() - days();
    }

    /** Whether the sums are of the whole day, month or year. */
    public boolean isComplete() {
        return summed().count()
                == ChronoUnit.DAYS.between(first, first.plus(1, span.unit))
                        * budget.series().perDay();
    }

    /** The percentage of the summed rows that are measurements. */
    public double measured() {
        return 100.0 * summed().filter(row -> !Double.isNaN(budget.kept()[row])).count() / summed().count();
    }

    /** The threshold of most of its rows (m/s). */
    public double threshold() {
        return new Quantiles(Arrays.copyOfRange(budget.threshold(), from, to)).median();
    }

    /** gC/m², of a flux in µmol/m²/s; NaN if it is missing in any row that NEE is not. */
    public double carbon(double[] flux) {
        return summed().findAny().isEmpty()
                ? Double.NaN
                : inCarbon(summed().mapToDouble(row -> flux[row]).sum());
    }

    /** Of a filled variable; NaN if that stays open in any row. */
    public double mean(Observable name) {
        Filled filled = budget.filled().get(name);
        return filled == null
                ? Double.NaN
                : Arrays.stream(filled.values(), from, to).sum() / (to - from);
    }

    /** Of the filled methane flux (gC/m²). */
    public double methane() {
        return inCarbon(mean(Observable.FCH4) / 1000 * (to - from));
    }

    /** The standard deviation of a sum (gC/m²) over the bootstrap's thresholds; NaN without a bootstrap. */
    public double thresholdError(Function<Budget.Variant, double[]> flux) {
        double[] sums =
                budget.variants().stream().map(flux).mapToDouble(this::carbon).toArray();
        return Moments.count(sums) < 2 ? Double.NaN : Math.sqrt(Math.max(0, Moments.variance(sums)));
    }

    /** gC/m². */
    public double randomError() {
        return inCarbon(budget.errors().random(from, to));
    }

    /** gC/m². */
    public double fillingError() {
        return inCarbon(budget.errors().filling(from, to));
    }

    /** All of NEE's errors that are known, taken as independent (gC/m²). */
    public double error() {
        double ofThreshold = thresholdError(Budget.Variant::net);
        return Math.hypot(Math.hypot(randomError(), fillingError()), Double.isNaN(ofThreshold) ? 0 : ofThreshold);
    }

    /** Over the rows in which all terms were measured; empty if they are too few. */
    public Optional<Closure> closure() {
        org.apache.commons.math3.stat.regression.SimpleRegression line =
                new org.apache.commons.math3.stat.regression.SimpleRegression();
        double available = 0;
        double turbulent = 0;
        for (int row = from; row < to; row++) {
            double x = EnergyBalance.available(budget.series(), row);
            double y = EnergyBalance.turbulent(budget.series(), row);
            if (!Double.isNaN(x + y)) {
                line.addData(x, y);
                available += x;
                turbulent += y;
            }
        }
        return line.getN() < LEAST_FOR_CLOSURE
                ? Optional.empty()
                : Optional.of(
                        new Closure(turbulent / available, line.getSlope(), line.getIntercept(), line.getRSquare()));
    }

    private IntStream summed() {
        double[] net = budget.net().values();
        return IntStream.range(from, to).filter(row -> !Double.isNaN(net[row]));
    }

    private double inCarbon(double sum) {
        return sum * budget.series().step().toSeconds() * CARBON;
    }
}

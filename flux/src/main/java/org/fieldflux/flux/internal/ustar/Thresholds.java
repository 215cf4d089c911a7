package org.fieldflux.flux.internal.ustar;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;

/** A series' u* thresholds (m/s) by season and by year, with their bootstrap. */
public record Thresholds(List<OfSeason> seasons) {

    // A year with fewer night records is also tried as one season.
    private static final int LEAST_FOR_SEASONS = 3000;
    private static final double LEAST_SUCCESS = 0.4;

    /**
     * One season's.
     *
     * @param own NaN if it has none
     * @param seasonal its own, or else its year's
     * @param yearly its year's, or else the median of the other years
     */
    public record OfSeason(Season season, int records, double own, Estimate seasonal, Estimate yearly) {}

    /** A threshold from the data as they are, and its values in the resamples; none of those if too few gave one. */
    public record Estimate(double value, Quantiles resampled) {}

    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Round(double[] own, double[] seasonal, double[] yearly) {}

    /** Finds them. The first of the samples is the data itself; each other redraws every season's rows. */
    public static Thresholds of(SiteSeries series, ThresholdMethod method, int samples, long seed) throws StepFailure {
        for (Observable needed : List.of(Observable.USTAR, Observable.TA)) {
            if (!series.has(needed)) {
                throw new StepFailure(
                        "no u* threshold can be found, since the table has no %s. Add it, or give --ustar 0 if the data are filtered already.",
                        needed);
            }
        }
        Search search = new Search(series, method.rules);
        int[] once = new int[series.size()];
        Arrays.fill(once, 1);
        Round plain = search.round(once);
        if (Double.isNaN(plain.yearly[0])) {
            throw whyNot(
                    series,
                    search.nights.stream()
                            .mapToInt(nights -> nights.count(once))
                            .sum(),
                    method);
        }
        List<Round> rounds = IntStream.range(0, samples)
                .parallel()
                .mapToObj(sample -> sample == 0 ? plain : search.round(search.redraw(seed, sample)))
                .toList();
        return new Thresholds(IntStream.range(0, search.seasons.size())
                .mapToObj(i -> new OfSeason(
                        search.seasons.get(i),
                        search.nights.get(i).count(once),
                        plain.own[i],
                        estimate(plain, rounds, round -> round.seasonal[i]),
                        estimate(plain, rounds, round -> round.yearly[i])))
                .toList());
    }

    private static Estimate estimate(Round plain, List<Round> rounds, ToDoubleFunction<Round> value) {
        Quantiles resampled = new Quantiles(rounds.stream().mapToDouble(value).toArray());
        return new Estimate(
                value.applyAsDouble(plain),
                rounds.size() > 1 && resampled.count() >= LEAST_SUCCESS * rounds.size()
                        ? resampled
                        : new Quantiles(new double[0]));
    }

    private static StepFailure whyNot(SiteSeries series, int records, ThresholdMethod method) {
        if (records == 0
                && series.size() >= series.perDay()
                && Arrays.stream(series.potentialRadiation()).allMatch(sun -> sun > 0)) {
            return new StepFailure(
                    "no u* threshold can be found, since the sun never sets in these data. Give one with --ustar, and add --ustar-filter oneflux to apply it by day.");
        }
        if (method.rules.classes(records) == 0) {
            return new StepFailure(
                    "no u* threshold can be found from only %d night records with NEE, u*, temperature and radiation. Give one with --ustar, or a longer table.",
                    records);
        }
        double[] flux = series.get(Observable.NEE);
        double calmest = new Quantiles(IntStream.range(0, flux.length)
                        .filter(row -> series.potentialRadiation()[row] == 0 && !Double.isNaN(flux[row]))
                        .mapToDouble(row -> series.get(Observable.USTAR)[row])
                        .toArray())
                .at(0.01);
        return calmest > 0.1
                ? new StepFailure(
                        "no u* threshold can be found, since nights with a u* below %.2f m/s have hardly any NEE, as if the data were filtered already. If so, give --ustar 0; if not, give a threshold with --ustar.",
                        calmest)
                : new StepFailure(
                        "no u* threshold can be found, since the night-time flux levels off with u* in too few temperature classes. Give one with --ustar, or try another --ustar-method.");
    }

    private static final class Search {
        private final int size;
        private final ThresholdMethod.Rules rules;
        private final List<Season> seasons;
        private final List<Nights> nights;
        private final Map<Integer, List<Integer>> byYear;
        private final Map<Integer, Nights> pooled = new HashMap<>();

        Search(SiteSeries series, ThresholdMethod.Rules rules) {
            this.rules = rules;
            size = series.size();
            seasons = Season.of(series);
            nights = seasons.stream()
                    .map(season -> new Nights(series, season.from(), season.to()))
                    .toList();
            byYear = IntStream.range(0, seasons.size())
                    .boxed()
                    .collect(Collectors.groupingBy(i -> seasons.get(i).year()));
            byYear.forEach((year, own) -> pooled.put(
                    year,
                    new Nights(
                            series,
                            seasons.get(own.get(0)).from(),
                            seasons.get(own.get(own.size() - 1)).to())));
        }

        // A generator for each sample keeps the result the same on any number of threads.
        int[] redraw(long seed, int sample) {
            SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + sample).split();
            int[] draws = new int[size];
            for (Season season : seasons) {
                for (int i = season.from(); i < season.to(); i++) {
                    draws[random.nextInt(season.from(), season.to())]++;
                }
            }
            return draws;
        }

        Round round(int[] draws) {
            List<double[]> classes =
                    nights.stream().map(one -> one.thresholds(draws, rules)).toList();
            Map<Integer, Double> years = new HashMap<>();
            byYear.forEach((year, own) -> {
                double value = rules.ofYear(own.stream().map(classes::get).toList());
                Nights whole = requireNonNull(pooled.get(year));
                double asOne = Double.isNaN(value) || whole.count(draws) < LEAST_FOR_SEASONS
                        ? rules.ofSeason(whole.thresholds(draws, rules))
                        : Double.NaN;
                years.put(year, Double.isNaN(asOne) ? value : asOne);
            });
            double overall = new Quantiles(
                            years.values().stream().mapToDouble(value -> value).toArray())
                    .median();
            double[] own = classes.stream().mapToDouble(rules::ofSeason).toArray();
            double[] yearly = seasons.stream()
                    .mapToDouble(season -> years.getOrDefault(season.year(), overall))
                    .map(value -> Double.isNaN(value) ? overall : value)
                    .toArray();
            return new Round(
                    own,
                    IntStream.range(0, own.length)
                            .mapToDouble(i -> Double.isNaN(own[i]) ? yearly[i] : own[i])
                            .toArray(),
                    yearly);
        }
    }
}

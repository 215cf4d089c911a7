package org.fieldflux.flux.internal.budget;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SKIPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.fieldflux.flux.internal.gapfill.Filled;
import org.fieldflux.flux.internal.gapfill.LearnedFill;
import org.fieldflux.flux.internal.gapfill.MarginalDistribution;
import org.fieldflux.flux.internal.partition.DayTimePartition;
import org.fieldflux.flux.internal.partition.LightResponse;
import org.fieldflux.flux.internal.partition.LightResponsePartition;
import org.fieldflux.flux.internal.partition.NightTimePartition;
import org.fieldflux.flux.internal.partition.ShortTermSensitivity;
import org.fieldflux.flux.internal.ustar.Thresholds;

/** From a screened series to its budget: threshold, filter, filling and partitioning. One step's failure stops no other. */
public final class BudgetChain {

    // The middles of ten equally likely slices of the bootstrap, from 5 to 95 %.
    private static final int VARIANTS = 10;
    // A base rate that is drawn straight across more days than this misses a change of season.
    private static final double LONGEST_UNFITTED_DAYS = 30;

    private final SiteSeries series;
    private final BudgetRules rules;
    private final List<Note> notes = new ArrayList<>();
    private final Map<Observable, Filled> filled = new EnumMap<>(Observable.class);
    private final Map<Split.Method, Split> splits = new EnumMap<>(Split.Method.class);

    private interface Step<T> {
        T take() throws StepFailure;
    }

    private BudgetChain(SiteSeries series, BudgetRules rules) {
        this.series = series;
        this.rules = rules;
    }

    public static Budget of(SiteSeries series, BudgetRules rules) {
        return new BudgetChain(series, rules).run();
    }

    private Budget run() {
        if (!series.has(Observable.SW_IN)) {
            notes.add(
                    ASSUMED.note(
                            "there is no radiation, so night is when the sun is down, and gaps are filled by the time of day alone. Add SW_IN or PPFD_IN, if need be from a weather file."));
        }
        Optional<Thresholds> thresholds = rules.ustar().isPresent()
                ? Optional.empty()
                : attempt(
                        () -> Thresholds.of(series, rules.method(), rules.samples(), rules.seed()),
                        " The sums are of unfiltered data.");
        double[] threshold = threshold(thresholds, Thresholds.Estimate::value);
        double[] kept = filter(threshold);
        Stream.of(Observable.SW_IN, Observable.TA, Observable.VPD, rules.nightTemperature())
                .distinct()
                .filter(series::has)
                .forEach(driver ->
                        filled.put(driver, new MarginalDistribution(series, driver, series.get(driver)).fillGaps()));
        Meteorology drivers = new Meteorology(values(Observable.SW_IN), values(Observable.TA), values(Observable.VPD));
        Filled byMds = new MarginalDistribution(series, Observable.NEE, kept).fillAll();
        CompletableFuture<DayTime> dayTime = CompletableFuture.supplyAsync(() -> dayTime(kept, byMds, drivers));

        List<Filling> fillings = Stream.of(Observable.NEE, Observable.LE, Observable.H, Observable.FCH4)
                .filter(series::has)
                .toList()
                .parallelStream()
                .map(flux -> flux == Observable.NEE
                        ? fill(flux, kept, byMds, drivers)
                        : fill(
                                flux,
                                series.get(flux),
                                new MarginalDistribution(series, flux, series.get(flux)).fillGaps(),
                                drivers))
                .toList();
        for (Filling one : fillings) {
            filled.put(one.flux, one.result);
            notes.addAll(one.notes);
        }
        notes.addAll(NightChecks.of(series, kept, values(Observable.NEE)));
        filled.forEach((name, one) -> {
            double open = (double) (series.size() - Moments.count(one.values())) / series.perDay();
            if (name != Observable.NEE && open > 0) {
                notes.add(SKIPPED.note(
                        "%.1f days of %s lie in a gap too long to fill, so the sums and means that need it are missing there",
                        open, name));
            }
        });
        Optional<NightTimePartition> nightTime = attempt(() -> nightTime(kept, OptionalDouble.empty()), "");
        nightTime.ifPresent(this::addNightTime);
        Optional<LightResponsePartition> light = attempt(() -> LightResponsePartition.of(series, kept), "");
        light.ifPresent(fitted -> addLightResponse(fitted, drivers));
        List<Budget.Variant> variants =
                thresholds.map(found -> variants(found, nightTime)).orElse(List.of());
        SumErrors errors = new SumErrors(series, kept, byMds);
        dayTime.join().split.ifPresent(split -> splits.put(Split.Method.DT, split));
        notes.addAll(dayTime.join().notes);
        return new Budget(
                series,
                rules,
                thresholds,
                threshold,
                kept,
                filled,
                Optional.of(byMds).filter(usual -> !usual.equals(filled.get(Observable.NEE))),
                splits,
                nightTime,
                light,
                variants,
                errors,
                notes);
    }

    private <T> Optional<T> attempt(Step<T> step, String consequence) {
        return attempt(step, consequence, notes);
    }

    private static <T> Optional<T> attempt(Step<T> step, String consequence, List<Note> notes) {
        try {
            return Optional.of(step.take());
        } catch (StepFailure e) {
            notes.add(SKIPPED.note("%s%s", String.valueOf(e.getMessage()), consequence));
        } catch (RuntimeException e) {
            notes.add(SKIPPED.note(
                    "a step failed through a fault in fieldflux; please report it: %s.%s", e, consequence));
        }
        return Optional.empty();
    }

    private double[] values(Observable name) {
        Filled one = filled.get(name);
        return one == null ? SampleBlock.emptySlots(series.size()) : one.values();
    }

    private double[] threshold(Optional<Thresholds> found, ToDoubleFunction<Thresholds.Estimate> choice) {
        double[] threshold = new double[series.size()];
        Arrays.fill(threshold, rules.ustar().orElse(Double.NaN));
        found.ifPresent(all -> all.seasons()
                .forEach(one -> Arrays.fill(
                        threshold,
                        one.season().from(),
                        one.season().to(),
                        choice.applyAsDouble(rules.seasonal() ? one.seasonal() : one.yearly()))));
        if (!series.has(Observable.USTAR) && threshold[0] > 0) {
            notes.add(
                    SKIPPED.note(
                            "the u* filter, since the table has no USTAR. Add it, or give --ustar 0 if the data are filtered already. The sums are of unfiltered data."));
            Arrays.fill(threshold, Double.NaN);
        }
        return threshold;
    }

    private double[] filter(double[] threshold) {
        return rules.filter().apply(series, series.get(Observable.NEE), row -> threshold[row]);
    }

    private record Filling(Observable flux, Filled result, List<Note> notes) {}

    private Filling fill(Observable flux, double[] measured, Filled byMds, Meteorology drivers) {
        List<Note> own = new ArrayList<>();
        return new Filling(
                flux,
                rules.fill() == BudgetRules.Fill.MDS
                        ? byMds
                        : attempt(
                                        () -> LearnedFill.fill(series, flux, measured, drivers, byMds),
                                        " " + flux + " was filled by MDS instead.",
                                        own)
                                .orElse(byMds),
                own);
    }

    private record DayTime(Optional<Split> split, List<Note> notes) {}

    private DayTime dayTime(double[] kept, Filled byMds, Meteorology drivers) {
        List<Note> own = new ArrayList<>();
        Optional<DayTimePartition> fitted =
                attempt(() -> DayTimePartition.of(series, kept, byMds.spread(), drivers), "", own);
        fitted.ifPresent(one -> own.addAll(one.notes()));
        return new DayTime(fitted.map(one -> new Split(one.production(), one.respiration())), own);
    }

    private NightTimePartition nightTime(double[] kept, OptionalDouble fallback) throws StepFailure {
        double[] temperature = series.get(rules.nightTemperature());
        double sensitivity;
        try {
            sensitivity = rules.sensitivity().isPresent()
                    ? rules.sensitivity().getAsDouble()
                    : ShortTermSensitivity.of(series, kept, temperature, rules.soil());
        } catch (StepFailure e) {
            sensitivity = fallback.orElseThrow(() -> e);
        }
        return NightTimePartition.of(series, kept, temperature, sensitivity);
    }

    private void addNightTime(NightTimePartition fitted) {
        splits.put(
                Split.Method.NT,
                Split.around(values(Observable.NEE), fitted.respiration(values(rules.nightTemperature()))));
        if (fitted.longestUnfitted() > LONGEST_UNFITTED_DAYS) {
            notes.add(SUSPECT.note(
                    "for %.0f days on end there are too few night records, as in a polar summer or a long gap, so RECO_NT and GPP_NT there rest on the nights around. Compare them with the day-time method's.",
                    fitted.longestUnfitted()));
        }
    }

    private void addLightResponse(LightResponsePartition fitted, Meteorology drivers) {
        Split split = new Split(new double[series.size()], new double[series.size()]);
        Map<java.time.YearMonth, LightResponse> responses = new HashMap<>();
        for (int row = 0; row < series.size(); row++) {
            LightResponse response =
                    responses.computeIfAbsent(java.time.YearMonth.from(series.middle(row)), fitted::in);
            split.production()[row] =
                    response.production(drivers.shortwave()[row]) / LightResponse.MILLIGRAMS_PER_MICROMOLE;
            split.respiration()[row] =
                    response.respiration(drivers.temperature()[row]) / LightResponse.MILLIGRAMS_PER_MICROMOLE;
        }
        splits.put(Split.Method.LR, split);
        if (responses.size() > fitted.months().size()) {
            notes.add(ASSUMED.note(
                    "%d of %d months have too few dark or light records for a light response, and take the nearest month's",
                    responses.size() - fitted.months().size(), responses.size()));
        }
    }

    private List<Budget.Variant> variants(Thresholds found, Optional<NightTimePartition> nightTime) {
        if (found.seasons().stream()
                .anyMatch(one -> (rules.seasonal() ? one.seasonal() : one.yearly())
                                .resampled()
                                .count()
                        == 0)) {
            if (rules.samples() > 1) {
                notes.add(
                        SKIPPED.note(
                                "the threshold's uncertainty, since fewer than 40 %% of the bootstrap's samples give one. The threshold itself is therefore doubtful; consider --ustar."));
            }
            return List.of();
        }
        double[] temperature = values(rules.nightTemperature());
        return IntStream.range(0, VARIANTS)
                .parallel()
                .mapToObj(slice -> {
                    double[] kept = filter(threshold(
                            Optional.of(found), estimate -> estimate.resampled().at((slice + 0.5) / VARIANTS)));
                    double[] net = new MarginalDistribution(series, Observable.NEE, kept)
                            .fillGaps()
                            .values();
                    double[] respiration = nightTime
                            .flatMap(usual -> attempt(
                                    () -> nightTime(kept, OptionalDouble.of(usual.sensitivity())),
                                    "",
                                    new ArrayList<>()))
                            .map(fitted -> fitted.respiration(temperature))
                            .orElseGet(() -> SampleBlock.emptySlots(net.length));
                    return new Budget.Variant(net, Split.around(net, respiration));
                })
                .toList();
    }
}

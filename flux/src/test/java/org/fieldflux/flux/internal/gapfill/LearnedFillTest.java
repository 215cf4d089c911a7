package org.fieldflux.flux.internal.gapfill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.fieldflux.flux.internal.ustar.UstarFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearnedFillTest {

    private static final Observable METHANE = Observable.FCH4;

    // Five days in every twenty.
    private static IntPredicate outages(SiteSeries series) {
        return row -> row / series.perDay() % 20 >= 10 && row / series.perDay() % 20 < 15;
    }

    private static FillTrial trial(KnownWetland site, SiteSeries series, IntPredicate mask) throws StepFailure {
        return new FillTrial().run(series, METHANE, site.measured(), site.law(), mask);
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 30, 60})
    void methaneFollowsItsLawThroughGaps(int minutes) throws StepFailure {
        KnownWetland site = KnownWetland.of(240, minutes, 1);

        FillTrial trial = trial(site, site.series(), outages(site.series()));

        assertThat(trial.learned.rmse()).isLessThan(0.5 * trial.mds.rmse());
        assertThat(trial.learned.bias()).isCloseTo(0, within(0.03 * Moments.mean(site.law())));
    }

    @Test
    void driversThatFailWithTheFluxDoNotBiasIt() throws StepFailure {
        KnownWetland site = KnownWetland.of(365, 60, 2);
        SiteSeries series = site.series();
        IntPredicate mask = outages(series);
        for (Observable name : List.of(Observable.TS, Observable.SWC, Observable.PA, Observable.USTAR)) {
            series = series.with(name, FillTrial.blanked(series.get(name), mask));
        }

        FillTrial trial = trial(site, series, mask);

        assertThat(trial.learned.rmse()).isLessThan(trial.mds.rmse());
        assertThat(trial.learned.bias()).isCloseTo(0, within(0.03 * Moments.mean(site.law())));
    }

    @Test
    void yearsThatDifferForNoVisibleReasonAreFollowed() throws StepFailure {
        KnownWetland site = KnownWetland.of(4 * 365, 60, 3, day -> 1 + 0.5 * Math.sin(day / 37) * Math.cos(day / 170));

        FillTrial trial = trial(site, site.series(), outages(site.series()));

        assertThat(trial.learned.rmse()).isLessThan(0.6 * trial.mds.rmse());
    }

    @Test
    void calmNightsGetTheFluxOfWellMixedOnes() throws StepFailure {
        SiteSeries series = KnownWetland.of(120, 30, 4).series();
        double[] ustar = series.get(Observable.USTAR);
        Random random = new Random(4);
        // The source is 10, of which calm air hides a part, by day too and still a little above the threshold.
        double[] seen = Courses.of(ustar.length, row -> 10 * Math.tanh(ustar[row] / 0.17) + random.nextGaussian());
        double[] kept = UstarFilter.REDDYPROC.apply(series, seen, row -> 0.3);
        double[] light = series.get(Observable.SW_IN);
        double wellMixed = Moments.mean(FillTrial.blanked(kept, row -> light[row] > 0));

        double[] filled = FillTrial.fill(series, Observable.NEE, kept).values();

        assertThat(Moments.mean(FillTrial.blanked(filled, row -> light[row] > 0 || !Double.isNaN(kept[row]))))
                .isCloseTo(wellMixed, withinPercentage(1.5));
    }

    @Test
    void noFluxOfTheSeriesIsReadAndTheDigitsRepeat() throws StepFailure {
        KnownWetland site = KnownWetland.of(40, 60, 5);
        double[] left = FillTrial.blanked(site.measured(), outages(site.series()));
        SiteSeries telling = site.series();
        for (Observable flux :
                List.of(METHANE, Observable.NEE, Observable.FC, Observable.SC, Observable.LE, Observable.H)) {
            telling = telling.with(flux, site.measured());
        }

        assertThat(FillTrial.fill(telling, METHANE, left).values())
                .isEqualTo(FillTrial.fill(site.series(), METHANE, left).values());
    }

    @Property(tries = 8, seed = "7")
    void measurementsStayAndOnlyOverLongGapsStayOpen(
            @ForAll @IntRange(min = 55, max = 66) int gapDays,
            @ForAll @IntRange(max = 40) int firstDay,
            @ForAll boolean weather,
            @ForAll long seed)
            throws StepFailure {
        KnownWetland site = KnownWetland.of(110, 60, seed);
        double[] none = SampleBlock.emptySlots(site.law().length);
        SiteSeries series = weather
                ? site.series()
                : site.series()
                        .with(Observable.SW_IN, none)
                        .with(Observable.TA, none)
                        .with(Observable.USTAR, none);
        IntPredicate inGap = row -> row >= firstDay * 24 && row < (firstDay + gapDays) * 24;
        double[] left = FillTrial.blanked(site.measured(), row -> inGap.test(row) || row % 12 == 5);

        Filled filled = FillTrial.fill(series, METHANE, left);

        for (int row = 0; row < left.length; row++) {
            if (!Double.isNaN(left[row])) {
                assertThat(filled.values()[row]).isEqualTo(left[row]);
                assertThat(filled.quality()[row]).isZero();
            } else if (inGap.test(row) && gapDays > MarginalDistribution.LONGEST_GAP_DAYS) {
                assertThat(filled.values()[row]).isNaN();
                assertThat(filled.quality()[row]).isNaN();
            } else {
                assertThat(filled.values()[row]).isFinite();
                assertThat(filled.quality()[row]).isBetween(1.0, 3.0);
                assertThat(filled.spread()[row]).isPositive();
            }
        }
    }

    @Test
    void aConstantFluxIsFilledWithItself() throws StepFailure {
        SiteSeries series = KnownWetland.of(40, 60, 6).series();
        double[] left = FillTrial.blanked(Courses.of(series.size(), row -> 7), outages(series));

        assertThat(FillTrial.fill(series, METHANE, left).values()).containsOnly(7);
    }

    @Test
    void tooLittleDataNamesTheCause() {
        KnownWetland site = KnownWetland.of(90, 60, 7);
        SiteSeries series = site.series();

        assertThatThrownBy(() -> FillTrial.fill(series, METHANE, FillTrial.blanked(site.measured(), row -> row >= 499)))
                .isInstanceOf(StepFailure.class)
                .hasMessageContaining("500 measured records of FCH4 and has 499");
        assertThatThrownBy(() -> FillTrial.fill(
                        series,
                        METHANE,
                        FillTrial.blanked(site.measured(), row -> series.potentialRadiation()[row] == 0)))
                .isInstanceOf(StepFailure.class)
                .hasMessageContaining("only 0 measured night records");
    }

    @Test
    void aMisfitIsCarriedIntoAGapOnlyIfMisfitsPersist() {
        Random random = new Random(8);
        double[] lasting = KnownWetland.wander(random, 20_000, 10);
        double[] noise = Courses.of(lasting.length, row -> random.nextGaussian());
        IntPredicate gaps = row -> row % 10 == 0;

        double[] found = Persistence.expected(
                FillTrial.blanked(Courses.of(noise.length, row -> lasting[row] + noise[row]), gaps), 10, 1);

        // In the steady state the smoother's variance is 0.213 with every row measured, and 0.271 in a single gap.
        assertThat(Moments.variance(
                        Courses.of(found.length, row -> gaps.test(row) ? found[row] - lasting[row] : Double.NaN)))
                .isCloseTo(0.271, within(0.03));
        assertThat(Moments.variance(Persistence.expected(FillTrial.blanked(noise, gaps), 10, 1)))
                .isLessThan(0.005);
    }
}

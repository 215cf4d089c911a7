package org.fieldflux.flux.internal.screen;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.screen.ScreenRules.FetchLimit;
import org.fieldflux.flux.internal.screen.ScreenRules.Finding;
import org.fieldflux.flux.internal.screen.ScreenRules.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScreensTest {

    private static SiteSeries series(Map<Observable, double[]> columns) {
        return new SiteSeries(
                new Location(51, 15, 1),
                LocalDateTime.of(2021, 6, 1, 0, 0),
                Duration.ofMinutes(30),
                columns.values().iterator().next().length,
                columns);
    }

    private static double[] of(double... values) {
        return values;
    }

    private static ScreenRules rules(int flag, Storage storage, Finding... removed) {
        return new ScreenRules(flag, storage, List.of(), List.of(), Observable.FETCH_70, 5.5, Set.of(removed));
    }

    private static double[] net(SiteSeries series, ScreenRules rules) {
        return Screens.apply(series, rules).series().get(Observable.NEE);
    }

    @ParameterizedTest
    @EnumSource
    void referenceSitesPassUnchangedAndOnlyOneHasAWrongClock(ReferenceSite site) {
        SiteSeries series = site.series();
        Screened screened = Screens.apply(series, ScreenRules.DEFAULT);
        assertThat(screened.series().get(Observable.NEE)).isEqualTo(series.get(Observable.NEE));
        assertThat(screened.steps()).noneMatch(Step::removed);
        if (site == ReferenceSite.BR_NPW) {
            assertThat(screened.notes())
                    .singleElement()
                    .asString()
                    .contains("behind the sun throughout", "--time shift=-30");
        } else {
            assertThat(screened.notes()).isEmpty();
        }
    }

    @Test
    void flagsAndStorageMakeNee() {
        SiteSeries series = series(Map.of(
                Observable.FC,
                of(1, 2, 3, 4, 5),
                Observable.SC,
                of(10, 10, 10, NaN, 10),
                Observable.FC_SSITC_TEST,
                of(0, 1, 2, 0, NaN)));
        Screened screened = Screens.apply(series, ScreenRules.DEFAULT);
        assertThat(screened.series().get(Observable.NEE)).containsExactly(11, 12, NaN, NaN, 15);
        assertThat(screened.steps())
                .startsWith(
                        new Step("quality flag", Observable.FC, 1, true),
                        new Step("no storage term", Observable.NEE, 1, true));
        assertThat(screened.notes().toString()).contains("1 values of FC have no quality flag", "--storage optional");
        assertThat(net(series, rules(2, Storage.OPTIONAL))).containsExactly(11, 12, 13, 4, 15);
        assertThat(net(series, rules(0, Storage.NONE))).containsExactly(1, NaN, NaN, 4, 5);
        assertThat(series.get(Observable.FC)).containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void aTablesOwnNeeIsKeptButFollowsTheFlagOfFc() {
        SiteSeries series = series(Map.of(
                Observable.NEE,
                of(7, 8, NaN),
                Observable.FC,
                of(1, 2, 3),
                Observable.FC_SSITC_TEST,
                of(0, 2, 0),
                Observable.LE,
                of(4, 5, 6),
                Observable.FH2O,
                of(1, 1, 1),
                Observable.LE_SSITC_TEST,
                of(2, 0, 0)));
        SiteSeries after = Screens.apply(series, ScreenRules.DEFAULT).series();
        assertThat(after.get(Observable.NEE)).containsExactly(7, NaN, NaN);
        assertThat(after.get(Observable.FC)).containsExactly(1, NaN, 3);
        assertThat(after.get(Observable.FH2O)).containsExactly(NaN, 1, 1);
        assertThat(net(series, rules(1, Storage.OPTIONAL))).containsExactly(1, NaN, 3);
    }

    @Test
    void sectorsAndFootprintsRemoveWhatCanBeJudged() {
        ScreenRules rules = new ScreenRules(
                1,
                Storage.AUTO,
                List.of(new Sector(350, 10)),
                List.of(new FetchLimit(new Sector(0, 360), 300), new FetchLimit(new Sector(90, 180), 100)),
                Observable.FETCH_70,
                5.5,
                Set.of());
        SiteSeries series = series(Map.of(
                Observable.NEE,
                of(1, 2, 3, 4, 5, 6, 7),
                Observable.WD,
                of(360, 10, 100, 200, NaN, NaN, 100),
                Observable.FETCH_70,
                of(400, 300, 150, 150, 400, 150, NaN)));
        Screened screened = Screens.apply(series, rules);
        assertThat(screened.series().get(Observable.NEE)).containsExactly(NaN, 2, NaN, 4, NaN, 6, 7);
        assertThat(screened.steps())
                .startsWith(
                        new Step("wind sector", Observable.NEE, 1, true),
                        new Step("footprint", Observable.NEE, 2, true));
        assertThat(screened.notes().toString()).contains("2 values of NEE have no footprint");
        assertThat(Screens.apply(series(Map.of(Observable.NEE, of(1))), rules).notes())
                .filteredOn(Note::isSkip)
                .hasSize(2);
    }

    @Test
    void eightEqualValuesAreStuckAndSevenAreNot() {
        double[] values = IntStream.range(0, 16)
                .mapToDouble(i -> i < 7 ? 1 : i == 7 ? 2 : 3)
                .toArray();
        SiteSeries series = series(Map.of(Observable.NEE, values, Observable.SW_IN, new double[16]));
        assertThat(Screens.apply(series, ScreenRules.DEFAULT).steps())
                .contains(
                        new Step("stuck values", Observable.NEE, 8, false),
                        new Step("stuck values", Observable.SW_IN, 0, false));
        assertThat(Moments.count(net(series, rules(1, Storage.AUTO, Finding.STUCK))))
                .isEqualTo(8);
    }

    @Test
    void theOutlierLimitIsThatOfPapale() {

        for (double spike : of(7.1, 7.2)) {
            // 0, 0, 2, 2 gives ±2, and the zeros at the end put the median at 0: the limit is 5.5 × 2 / 0.6745 = 16.31.
            double[] values = IntStream.range(0, 420)
                    .mapToDouble(i -> i < 400 && i % 4 >= 2 ? 2 : 0)
                    .toArray();
            values[102] += spike;
            SiteSeries series = series(Map.of(Observable.NEE, values, Observable.SW_IN, new double[values.length]));
            assertThat(Outliers.find(series, Observable.NEE, 5.5).stream())
                    .isEqualTo(2 + 2 * spike > 16.31 ? List.of(102) : List.of());
        }
    }

    @Property(tries = 30, seed = "7")
    void aSpikeIsRemovedWithNoMoreThanItsNeighbours(@ForAll long seed, @ForAll @IntRange(min = 2, max = 1397) int at) {
        Random random = new Random(seed);
        double[] values = IntStream.range(0, 1400)
                .mapToDouble(i -> 8 * Math.cos(i * Math.PI / 24) + random.nextDouble(-1, 1))
                .toArray();
        values[at] += random.nextBoolean() ? 20 : -20;
        SiteSeries series = series(Map.of(Observable.NEE, values));
        double[] after = net(series, rules(1, Storage.AUTO, Finding.OUTLIERS));
        assertThat(IntStream.range(0, after.length).filter(i -> Double.isNaN(after[i])))
                .contains(at)
                .isSubsetOf(at - 1, at, at + 1);
        assertThat(net(series, ScreenRules.DEFAULT)).isEqualTo(values);
    }

    @Test
    void uptakeThatIsPositiveIsReported() {
        SiteSeries series = ReferenceSite.DE_THA.series();
        SiteSeries flipped = series.with(
                Observable.NEE,
                Arrays.stream(series.get(Observable.NEE)).map(value -> -value).toArray());
        assertThat(FluxSense.check(flipped)).get().asString().contains("NEP");
    }
}

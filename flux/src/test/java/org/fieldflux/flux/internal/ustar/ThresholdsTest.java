package org.fieldflux.flux.internal.ustar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ThresholdsTest {

    @ParameterizedTest
    @EnumSource
    void seasonsYearsAndTheBootstrapAgreeWithREddyProc(ReferenceSite site) throws StepFailure {
        SiteSeries series = site.series();

        List<Thresholds.OfSeason> seasons =
                Thresholds.of(series, ThresholdMethod.MOVING_POINT, 200, 1).seasons();

        assertThat(seasons).hasSize(5).allSatisfy(one -> {
            String month =
                    java.time.YearMonth.from(series.middle(one.season().from())).toString();
            assertThat(one.seasonal().value()).as(month).isCloseTo(site.summary("ustar_season_" + month), within(1e-6));
            assertThat(one.yearly().value()).isCloseTo(site.summary("ustar_year"), within(1e-6));
        });
        assertThat(seasons.stream().mapToInt(Thresholds.OfSeason::records).sum())
                .isEqualTo((int) site.summary("ustar_night_records"));
        // Both bootstraps are random, and the other has only 100 or 200 samples.
        for (String percent : List.of("05", "50", "95")) {
            assertThat(seasons.get(0).yearly().resampled().at(Integer.parseInt(percent) / 100.0))
                    .isCloseTo(site.summary("ustar_boot_year_p" + percent), withinPercentage(15));
        }
    }

    // ONEFlux published 0.151, 0.170 and 0.193 m/s as the 5, 50 and 95 % of its own, more elaborate, version for this
    // file.
    @Test
    void theChangePointIsWithinONEFluxsRange() throws StepFailure {
        Thresholds.Estimate found = Thresholds.of(ReferenceSite.BR_NPW.series(), ThresholdMethod.CHANGE_POINT, 0, 1)
                .seasons()
                .get(0)
                .yearly();

        assertThat(found.value()).isBetween(0.151, 0.193);
    }

    /** Years of hourly nights whose flux rises with u* up to a knee. */
    private static SiteSeries nights(long seed, double leastUstar, double... knees) {
        Random random = new Random(seed);
        int size = 8760 * knees.length;
        double[] ustar = random.doubles(size, leastUstar, 0.8).toArray();
        double[] flux = IntStream.range(0, size)
                .mapToDouble(row -> 5 * Math.min(1, ustar[row] / knees[row / 8760]) + 0.3 * random.nextGaussian())
                .toArray();
        return new SiteSeries(
                new Location(0, 0, 0),
                LocalDateTime.of(2020, 12, 1, 0, 0),
                Duration.ofHours(1),
                size,
                Map.of(
                        Observable.USTAR,
                        ustar,
                        Observable.NEE,
                        flux,
                        Observable.TA,
                        random.doubles(size, 0, 20).toArray(),
                        Observable.SW_IN,
                        new double[size]));
    }

    @ParameterizedTest
    @EnumSource
    void eachYearsOwnKneeIsFoundWithItsDecemberBefore(ThresholdMethod method) throws StepFailure {
        List<Thresholds.OfSeason> seasons =
                Thresholds.of(nights(3, 0.01, 0.25, 0.45), method, 0, 1).seasons();

        assertThat(seasons)
                .hasSize(8)
                .allSatisfy(one -> assertThat(one.yearly().value())
                        .isCloseTo(one.season().year() == 2021 ? 0.25 : 0.45, within(0.04)));
    }

    @ParameterizedTest
    @EnumSource
    void filteredDataAreCalledThat(ThresholdMethod method) {
        assertThatThrownBy(() -> Thresholds.of(nights(3, 0.3, 0.25), method, 0, 1))
                .hasMessageContainingAll("filtered already", "--ustar 0");
    }

    @Test
    void noiseAloneHasARisingKneeOneTimeInForty() {
        Random random = new Random(5);
        long found = IntStream.range(0, 4000)
                .filter(trial -> {
                    double[] ustar = IntStream.range(0, 50)
                            .mapToDouble(i -> 0.3 * Math.exp(0.6 * random.nextGaussian()))
                            .sorted()
                            .toArray();
                    double[] flux = IntStream.range(0, 50)
                            .mapToDouble(i -> random.nextGaussian())
                            .toArray();
                    return !Double.isNaN(new ChangePoint().ofClass(new NightSample(ustar, flux, flux)));
                })
                .count();

        assertThat(found).isBetween(70L, 130L);
    }

    @Test
    void theTwoFiltersDifferByDayAndAfterACalm() {
        double nan = Double.NaN;
        SiteSeries series = new SiteSeries(
                new Location(0, 0, 0),
                LocalDateTime.of(2020, 1, 1, 0, 0),
                Duration.ofHours(1),
                7,
                Map.of(
                        Observable.USTAR,
                        new double[] {0.2, 0.1, 0.3, nan, 0.1, 0.3, 0.1},
                        Observable.SW_IN,
                        new double[] {0, 0, 0, 0, 10, 50, nan}));
        double[] flux = {1, 2, 3, 4, 5, 6, 7};

        assertThat(Arrays.stream(UstarFilter.REDDYPROC.apply(series, flux, row -> 0.2))
                        .filter(Double::isFinite))
                .containsExactly(1.0, 3.0, 5.0, 6.0);
        assertThat(Arrays.stream(UstarFilter.ONEFLUX.apply(series, flux, row -> 0.2))
                        .filter(Double::isFinite))
                .containsExactly(1.0);
    }
}

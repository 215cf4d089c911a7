package org.fieldflux.flux.internal.gapfill;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Meteorology;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MarginalDistributionTest {

    // The expected files have four decimals.
    private static final double ROUNDING = 5.1e-5;

    @ParameterizedTest
    @EnumSource
    void everyRecordIsFilledAsREddyProcFillsIt(ReferenceSite site) {
        SiteSeries series = site.series();
        Table expected = site.expected();

        Filled filled = new MarginalDistribution(series, Observable.NEE, site.filtered(series)).fillAll();
        Meteorology drivers = MarginalDistribution.drivers(series);

        ReferenceSite.assertAgree("NEE", filled.values(), expected.numbers("NEE_f"), ROUNDING);
        ReferenceSite.assertAgree("quality", filled.quality(), expected.numbers("NEE_fqc"), 0);
        ReferenceSite.assertAgree("spread", filled.spread(), expected.numbers("NEE_fsd"), ROUNDING);
        ReferenceSite.assertAgree("radiation", drivers.shortwave(), expected.numbers("Rg_f"), ROUNDING);
        ReferenceSite.assertAgree("temperature", drivers.temperature(), expected.numbers("Tair_f"), ROUNDING);
        ReferenceSite.assertAgree(
                "potential radiation", series.potentialRadiation(), expected.numbers("PotRad"), ROUNDING);
        if (series.has(Observable.VPD)) {
            ReferenceSite.assertAgree("deficit", drivers.deficit(), expected.numbers("VPD_f"), ROUNDING);
        }
    }

    @ParameterizedTest
    @CsvSource({"1440, 0", "1441, 1441"})
    void aGapOfMoreThanSixtyDaysStaysWhollyOpen(int hours, int open) {
        double[] flux = IntStream.range(0, 2000)
                .mapToDouble(row -> row >= 200 && row < 200 + hours ? Double.NaN : row % 24)
                .toArray();
        SiteSeries series = new SiteSeries(
                new Location(0, 0, 0), LocalDateTime.of(2020, 1, 1, 0, 0), Duration.ofHours(1), flux.length, Map.of());

        assertThat(Moments.count(new MarginalDistribution(series, Observable.NEE, flux)
                        .fillGaps()
                        .values()))
                .isEqualTo(2000 - open);
    }
}

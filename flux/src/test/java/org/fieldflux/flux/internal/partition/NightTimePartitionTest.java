package org.fieldflux.flux.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;

import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.fieldflux.flux.internal.gapfill.MarginalDistribution;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NightTimePartitionTest {

    @ParameterizedTest
    @EnumSource
    void everyRecordsRespirationIsREddyProcs(ReferenceSite site) throws StepFailure {
        SiteSeries series = site.series();
        double[] kept = site.filtered(series);
        Table expected = site.expected();

        double sensitivity = ShortTermSensitivity.of(series, kept, series.get(Observable.TA), false);
        NightTimePartition fitted = NightTimePartition.of(series, kept, series.get(Observable.TA), sensitivity);

        assertThat(sensitivity).isEqualTo(site.summary("E_0"));
        ReferenceSite.assertAgree("base rate", fitted.baseRate(), expected.numbers("R_ref"), 5.1e-5);
        ReferenceSite.assertAgree(
                "respiration",
                fitted.respiration(MarginalDistribution.drivers(series).temperature()),
                expected.numbers("Reco"),
                5.1e-5);
    }
}

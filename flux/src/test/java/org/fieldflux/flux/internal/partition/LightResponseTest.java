package org.fieldflux.flux.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LightResponseTest {

    @ParameterizedTest
    @CsvSource({"1.72e-3, 0.3812", "0.95e-3, -0.0178"})
    void theWorkedValuesHold(double efficiency, double uptake) {
        LightResponse response = new LightResponse(6.8e-4, efficiency, 0.204, 2.5);

        assertThat(response.production(800) - response.respiration(20)).isCloseTo(uptake, within(5e-5));
    }

    @Test
    void aCanopyThatFollowsTheModelGivesItsParametersBack() throws StepFailure {
        SiteSeries weather = ReferenceSite.DE_THA.series();
        double[] light = Arrays.stream(weather.get(Observable.SW_IN))
                .map(value -> value <= 10 ? 0 : value)
                .toArray();
        double[] air = weather.get(Observable.TA);
        Random random = new Random(1);
        double[] flux = IntStream.range(0, air.length)
                .mapToDouble(row ->
                        (0.15 * Math.pow(2.2, (air[row] - 10) / 10) - 2e-3 * light[row] / (1 + 1.5e-3 * light[row]))
                                        / 0.04401
                                + 0.3 * random.nextGaussian())
                .toArray();

        LightResponsePartition fitted = LightResponsePartition.of(weather.with(Observable.SW_IN, light), flux);

        assertThat(fitted.months()).hasSize(12);
        assertThat(List.of(fitted.whole().response(), fitted.in(java.time.YearMonth.of(1998, 7))))
                .allSatisfy(response -> {
                    assertThat(response.saturation()).isCloseTo(1.5e-3, withinPercentage(3));
                    assertThat(response.efficiency()).isCloseTo(2e-3, withinPercentage(2));
                    assertThat(response.baseRate()).isCloseTo(0.15, withinPercentage(2));
                    assertThat(response.tenDegreeFactor()).isCloseTo(2.2, withinPercentage(2));
                });
        assertThat(fitted.whole().error()).isCloseTo(0.3 * 0.04401, withinPercentage(3));
    }
}

package org.fieldflux.flux.internal.budget;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.gapfill.Filled;
import org.fieldflux.flux.internal.gapfill.MarginalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SumErrorsTest {

    // Forty springs of real weather, each with its own noise and gaps over the same true flux.
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void theStatedErrorIsHowFarSumsReallyScatter(double correlation) {
        SiteSeries year = ReferenceSite.CH_LAE.series();
        int size = 48 * 60;
        Map<Observable, double[]> weather = Stream.of(Observable.SW_IN, Observable.TA, Observable.VPD)
                .collect(Collectors.toMap(name -> name, name -> Arrays.copyOfRange(year.get(name), 4800, 4800 + size)));
        SiteSeries series = new SiteSeries(year.location(), year.start(4800), year.step(), size, weather);
        double[] truth = Arrays.stream(series.get(Observable.SW_IN))
                .map(light -> 3 - 20 * light / (light + 300))
                .toArray();
        Random random = new Random(6);
        double stated = 0;
        double actual = 0;
        for (int trial = 0; trial < 40; trial++) {
            double[] kept = new double[size];
            double noise = 0;
            boolean gap = false;
            for (int row = 0; row < size; row++) {
                noise = correlation * noise + Math.sqrt(1 - correlation * correlation) * 3 * random.nextGaussian();
                gap ^= random.nextInt(12) == 0;
                kept[row] = gap ? Double.NaN : truth[row] + noise;
            }
            Filled filled = new MarginalDistribution(series, Observable.NEE, kept).fillAll();
            SumErrors errors = new SumErrors(series, kept, filled);
            stated += Math.pow(errors.random(0, size), 2) + Math.pow(errors.filling(0, size), 2);
            actual += Math.pow(
                    Arrays.stream(filled.values()).sum() - Arrays.stream(truth).sum(), 2);
        }

        // Forty trials know a standard deviation to 11 %.
        assertThat(Math.sqrt(stated / actual)).isBetween(0.7, 1.3);
    }
}

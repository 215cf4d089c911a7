package org.fieldflux.flux.internal.lag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShortGapsTest {

    @Test
    void aCubicIsRestoredAcrossOneOrTwoSamplesAndNoMore() {
        double[] whole = IntStream.range(0, 20)
                .mapToDouble(x -> 2 - x + 0.5 * x * x - 0.03 * x * x * x)
                .toArray();
        double[] gappy = whole.clone();
        IntStream.of(0, 3, 7, 8, 12, 13, 14, 19).forEach(i -> gappy[i] = Double.NaN);

        double[] bridged = ShortGaps.bridged(gappy);

        assertThat(IntStream.range(0, 20).filter(i -> Double.isNaN(bridged[i]))).containsExactly(0, 12, 13, 14, 19);
        IntStream.rangeClosed(1, 11).forEach(i -> assertThat(bridged[i]).isCloseTo(whole[i], within(1e-9)));
    }
}

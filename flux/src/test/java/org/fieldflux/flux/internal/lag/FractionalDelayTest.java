package org.fieldflux.flux.internal.lag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldflux.core.internal.sample.Moments;
import org.junit.jupiter.api.Test;

class FractionalDelayTest {

    // Frequencies are in hundredths of the Nyquist frequency, and delays in sixteenths of a sample.
    @Property(seed = "11", tries = 200)
    void aWaveComesOutInStepAndNoSmaller(
            @ForAll @IntRange(min = 1, max = 70) int frequency, @ForAll @IntRange(min = -8, max = 8) int sixteenths) {
        double late = sixteenths / 16.0;
        DoubleUnaryOperator wave = time -> 400 + Math.sin(Math.PI * frequency / 100 * time);

        double[] shifted = FractionalDelay.undo(
                IntStream.range(0, 100)
                        .mapToDouble(i -> wave.applyAsDouble(i + late))
                        .toArray(),
                slot -> late);

        IntStream.range(6, 94).forEach(i -> assertThat(shifted[i]).isCloseTo(wave.applyAsDouble(i), within(0.02)));
    }

    @Test
    void aGapNeitherSpreadsNorCloses() {
        assertThat(FractionalDelay.undo(new double[] {5, 5, Double.NaN, 5, 5}, slot -> 0.4))
                .usingComparatorWithPrecision(1e-12)
                .contains(5.0)
                .hasSize(5)
                .matches(all -> Moments.count(all) == 4 && Double.isNaN(all[2]));
    }
}

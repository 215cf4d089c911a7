package org.fieldflux.qc.internal.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreeningTest {

    private static double[] wave() {
        return IntStream.range(0, 18_000).mapToDouble(i -> Math.sin(i / 7.0)).toArray();
    }

    private static int despike(double[] x) {
        return new VickersMahrtDespiker(3).despike(List.of(new Despiker.Series(x, 3.5)), 10)[0];
    }

    @Test
    void aShortRunIsOneSpikeAndBecomesAStraightLine() {
        double[] x = wave();
        Arrays.fill(x, 5000, 5003, 40);
        assertThat(despike(x)).isEqualTo(1);
        assertThat(x[5001]).isCloseTo((x[4999] + x[5003]) / 2, within(1e-12));
    }

    @Test
    void aLongRunIsTakenToBeReal() {
        double[] x = wave();
        Arrays.fill(x, 5000, 5004, 40);
        assertThat(despike(x)).isZero();
        assertThat(x[5000]).isEqualTo(40);
    }

    @Test
    void aSmallSpikeHiddenByAHugeOneIsFoundInALaterPass() {
        double[] x = wave();
        x[5000] = 1e4;
        x[5050] = 8;
        assertThat(despike(x)).isEqualTo(2);
    }

    @Test
    void aSpikeBesideAGapJoinsIt() {
        double[] x = wave();
        x[5000] = Double.NaN;
        x[5001] = 40;
        assertThat(despike(x)).isEqualTo(1);
        assertThat(x[5001]).isNaN();
    }

    @Property(seed = "2", tries = 40)
    void cleanSeriesOfAnyLengthStayAsTheyAre(
            @ForAll @IntRange(min = 60, max = 9000) int length, @ForAll boolean stuck) {
        double[] x = Arrays.stream(wave())
                .limit(length)
                .map(value -> stuck ? 300.1 : value)
                .toArray();
        double[] before = x.clone();
        assertThat(despike(x)).isZero();
        assertThat(x).isEqualTo(before);
    }

    @Test
    void limitsApplyToTheLengthOfTheHorizontalWind() {
        double[] u = {25, 25};
        assertThat(new Limits(0, 30).screenMagnitude(u, new double[] {25, 0})).isEqualTo(1);
        assertThat(u[0]).isNaN();
        assertThat(u[1]).isEqualTo(25);
    }

    @ParameterizedTest
    @CsvSource({
        "LI_7500, 249, false",
        "LI_7500, 121, true",
        "GILL_WINDMASTER, 10, false",
        "GILL_WINDMASTER, 7, true",
        "CSAT3B, 0, false",
        "CSAT3B, 16, true"
    })
    void statusWordsAreReadAsTheManualsSay(InstrumentModel model, long word, boolean fault) {
        assertThat(DiagnosticWords.isFault(model, word)).isEqualTo(fault);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LI_7500         | 121        | -              | true  | chopper temperature
            LI_7500         | 233        | -              | false | sync lost
            LI_7200         | 8191       | -              | false | ''
            LI_7200         | 3071       | -              | true  | head absent, inlet thermocouple
            LI_7700         | 15         | -              | false | ''
            LI_7700         | 16527      | -              | true  | no signal, top heater on
            CSAT3B          | 128        | internal humidity | false | internal humidity
            GILL_WINDMASTER | 5          | -              | true  | pairs 1 and 3 failed
            GILL_WINDMASTER | 81         | -              | true  | status 51
            GILL_R3         | 33         | PRT failed     | true  | pair 1 failed, PRT failed
            EC150           | 2097153    | -              | true  | heater control
            EC150           | 2097153    | heater control | false | heater control
            EC150           | 2359297    | heater control | true  | CO2 signal low, heater control
            EC150           | 1          | heater control | true  | gas data suspect
            EC150           | 4294967295 | heater control | true  | no gas data
            OTHER_SONIC     | 8          | bit 3          | false | bit 3
            """)
    void wordsAreNamedAndMayBeIgnored(InstrumentModel model, double word, String ignored, boolean fault, String words) {
        DiagnosticWords reading = new DiagnosticWords(model, List.of(ignored));
        assertThat(reading.isFault(word)).isEqualTo(fault);
        assertThat(String.join(", ", reading.words(word))).isEqualTo(words);
    }
}

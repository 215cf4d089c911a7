package org.fieldflux.flux.internal.partition;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.ReferenceSite;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.ecosystem.StepFailure;
import org.fieldflux.flux.internal.gapfill.MarginalDistribution;
import org.fieldflux.flux.internal.partition.DayTimePartition.Verdict;
import org.fieldflux.flux.internal.partition.DayTimePartition.Window;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DayTimePartitionTest {

    private static final LocalDate MAY = LocalDate.of(2021, 5, 1);
    private static final double GRAMS_PER_RECORD = 1800 * 12.011e-6;

    @ParameterizedTest
    @EnumSource
    void sumsRecordsAndWindowsAgreeWithREddyProc(ReferenceSite site) throws StepFailure {
        SiteSeries series = site.series();
        double[] nee = site.filtered(series);
        double[] spread =
                new MarginalDistribution(series, Observable.NEE, nee).fillAll().spread();

        DayTimePartition found = DayTimePartition.of(series, nee, spread, MarginalDistribution.drivers(series));

        Table expected = site.expected();
        Map.of("Reco", found.respiration(), "GPP", found.production()).forEach((name, flux) -> {
            assertThat(sum(flux) * GRAMS_PER_RECORD)
                    .as(name)
                    .isCloseTo(site.summary("sum_" + name + "_DT_conv"), withinPercentage(1.5));
            // Nearer to the converged run than REddyProc's own default run is.
            assertThat(distance(flux, expected.numbers(name + "_DT_conv")))
                    .as(name)
                    .isLessThan(site.summary("rmsd_" + name + "_DT_vs_conv"));
        });
        Table table = site.table("daytime_windows.tsv");
        List<Window> windows = found.windows();
        assertThat(column(windows, window -> window.centreRow() + 1)).isEqualTo(table.numbers("centre_row"));
        assertThat(distance(column(windows, Window::sensitivity), table.numbers("E0")))
                .isLessThan(4);
        assertThat(distance(column(windows, Window::nightRespiration), table.numbers("RRef_night")))
                .isLessThan(0.03);
        double[] codes = table.numbers("errorcode_conv");
        double[] rates = table.numbers("RRef_conv");
        int alike = 0;
        for (int i = 0; i < codes.length; i++) {
            Window window = windows.get(i);
            assertThat(window.verdict() == Verdict.TOO_FEW_RECORDS).isEqualTo(codes[i] == 1011);
            alike += window.accepted()
                            && Math.abs(requireNonNull(window.curve()).referenceRespiration() - rates[i]) < 0.2
                    ? 1
                    : 0;
        }
        assertThat((double) alike).isGreaterThan(0.85 * site.summary("DT_conv_windows_accepted"));
        assertThat(found.notes().stream().anyMatch(note -> note.text().contains("no humidity")))
                .isEqualTo(!series.has(Observable.VPD));
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 30, 60})
    void aKnownCurveIsRecoveredAtEveryStep(int minutes) throws StepFailure {
        KnownCanopy site = KnownCanopy.of(45, MAY, 31, minutes, 0, 1);

        DayTimePartition found = site.partition();

        assertThat(found.notes()).isEmpty();
        assertThat(found.windows()).hasSize(15).allSatisfy(window -> {
            assertThat(window.sensitivity()).isCloseTo(KnownCanopy.SENSITIVITY, within(0.01));
            assertThat(window.curve())
                    .usingRecursiveComparison()
                    .withEqualsForType((a, b) -> Math.abs(a / b - 1) < 1e-3, Double.class)
                    .isEqualTo(KnownCanopy.CURVE);
        });
        ReferenceSite.assertAgree("GPP", found.production(), site.production(), 0.005);
        ReferenceSite.assertAgree("respiration", found.respiration(), site.respiration(), 0.005);
    }

    @Property(tries = 12, seed = "5")
    void noisyGappyDataGiveTheTrueSums(
            @ForAll @IntRange(min = -55, max = 55) int latitude,
            @ForAll @IntRange(max = 364) int firstDay,
            @ForAll long seed)
            throws StepFailure {
        Random gaps = new Random(seed + 1);
        KnownCanopy site = KnownCanopy.of(latitude, MAY.plusDays(firstDay), 80, 30, 1, seed)
                .withoutNee(row -> gaps.nextDouble() < 0.3);

        DayTimePartition found = site.partition();

        assertThat(sum(found.production())).isCloseTo(sum(site.production()), withinPercentage(5));
        assertThat(sum(found.respiration())).isCloseTo(sum(site.respiration()), withinPercentage(5));
        assertThat(DoubleStream.concat(Arrays.stream(found.production()), Arrays.stream(found.respiration()))
                        .min()
                        .orElseThrow())
                .isNotNegative();
    }

    @Test
    void severalYearsAndAStubOfOneArePartitioned() throws StepFailure {
        KnownCanopy site = KnownCanopy.of(30, LocalDate.of(2019, 12, 27), 800, 60, 1, 2);

        DayTimePartition found = site.partition();

        assertThat(sum(found.respiration())).isCloseTo(sum(site.respiration()), withinPercentage(2));
        assertThat(sum(found.production())).isCloseTo(sum(site.production()), withinPercentage(2));
        assertThat(found.notes()).singleElement().asString().contains("nights of 2019", "one E0");
    }

    @Test
    void withoutHumidityDryAirDoesNotLimit() throws StepFailure {
        KnownCanopy site = KnownCanopy.of(45, MAY, 20, 30, 1, 3);
        Arrays.fill(site.weather().deficit(), Double.NaN);

        DayTimePartition found = site.partition();

        assertThat(found.windows())
                .allMatch(window -> requireNonNull(window.curve()).deficitSensitivity() == 0);
        assertThat(found.production()).doesNotContain(Double.NaN);
        assertThat(found.notes()).singleElement().asString().contains("no humidity,", "k = 0");
    }

    @Test
    void polarSummerAssumesTheSensitivityAndSaysSo() throws StepFailure {
        KnownCanopy site = KnownCanopy.of(78, LocalDate.of(2021, 6, 1), 50, 30, 0.5, 4);

        DayTimePartition found = site.partition();

        assertThat(found.notes()).first().asString().contains("E0 of 100 K", "no night has");
        assertThat(sum(found.production()) - sum(found.respiration())).isCloseTo(-sum(site.nee()), withinPercentage(2));
    }

    @Test
    void aPolarYearTakesItsSummersSensitivityFromTheDarkMonths() throws StepFailure {
        KnownCanopy site = KnownCanopy.of(70, LocalDate.of(2021, 1, 1), 365, 60, 0.3, 5);

        DayTimePartition found = site.partition();

        assertThat(sum(found.production())).isCloseTo(sum(site.production()), withinPercentage(3));
        assertThat(sum(found.respiration())).isCloseTo(sum(site.respiration()), withinPercentage(3));
        assertThat(found.notes()).singleElement().asString().contains("extrapolated", "2021-12-31");
    }

    @ParameterizedTest
    @CsvSource({"16, 0, ''", "40, 0, extrapolated", "61, 61, left missing"})
    void aLongGapIsNotedAndAnOverLongOneStaysOpen(int gapDays, int openDays, String words) throws StepFailure {
        KnownCanopy site =
                KnownCanopy.of(45, MAY, 100, 60, 0.5, 6).withoutNee(row -> row >= 20 * 24 && row < (20 + gapDays) * 24);

        DayTimePartition found = site.partition();

        assertThat(Moments.count(found.production())).isEqualTo((100 - openDays) * 24);
        assertThat(found.notes())
                .hasSize(words.isEmpty() ? 0 : 1)
                .allMatch(note -> note.text().contains(words));
    }

    @Test
    void rowsWithoutTemperatureAreMissingAndNoted() throws StepFailure {
        KnownCanopy site = KnownCanopy.of(45, MAY, 20, 60, 0.5, 7);
        Arrays.fill(site.weather().temperature(), 48, 96, Double.NaN);

        DayTimePartition found = site.partition();

        assertThat(Moments.count(found.respiration())).isEqualTo(18 * 24);
        assertThat(found.notes()).singleElement().asString().contains("48 records", "2021-05-03 to 2021-05-04");
    }

    @Test
    void aStraightResponseIsKeptOnlyIfBrightLightWasSeen() throws StepFailure {
        KnownCanopy site = KnownCanopy.of(45, MAY, 20, 30, 0, 8);
        double[] light = site.weather().shortwave();
        Arrays.setAll(site.nee(), row -> site.respiration()[row] - 0.01 * light[row]);
        site.withoutNee(row -> row >= 10 * 48 && light[row] > 300);
        double[] precise = DoubleStream.generate(() -> 0.01).limit(light.length).toArray();

        List<Window> windows = DayTimePartition.of(site.series(), site.nee(), precise, site.weather())
                .windows();

        assertThat(requireNonNull(windows.get(0).curve()).plateau()).isEqualTo(100);
        assertThat(windows.get(0).verdict()).isEqualTo(Verdict.ACCEPTED);
        assertThat(windows.get(8).verdict()).isEqualTo(Verdict.NO_SATURATION);
    }

    @Test
    void dataThatCannotBePartitionedNameTheCause() {
        KnownCanopy nightsOnly = KnownCanopy.of(45, MAY, 20, 30, 1, 9);
        nightsOnly.withoutNee(row -> nightsOnly.weather().shortwave()[row] > 0);
        KnownCanopy reversed = KnownCanopy.of(45, MAY, 20, 30, 1, 9);
        Arrays.setAll(reversed.nee(), row -> -reversed.nee()[row]);
        KnownCanopy unlit = KnownCanopy.of(45, MAY, 20, 30, 1, 9);
        Arrays.fill(unlit.weather().shortwave(), Double.NaN);

        assertThatThrownBy(nightsOnly::partition).hasMessageContaining("10 measured day records");
        assertThatThrownBy(reversed::partition).hasMessageContaining("uptake is negative");
        assertThatThrownBy(unlit::partition).hasMessageContaining("needs radiation");
        assertThatThrownBy(KnownCanopy.of(45, MAY, 3, 30, 1, 9)::partition).hasMessageContaining("only 3");
    }

    @Test
    void theCurvesExampleHolds() {
        assertThat(new DayTimeCurve(0.1, 30, 0.06, 0).production(500, 20)).isCloseTo(8.068, within(5e-4));
    }

    private static double[] column(List<Window> windows, ToDoubleFunction<Window> value) {
        return windows.stream().mapToDouble(value).toArray();
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                .average()
                .orElseThrow());
    }
}

package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.testkit.Needs;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** `partition` on real site-years, against REddyProc 1.3.3, and on what can be wrong with them. */
class PartitionTest {

    private static final Map<String, String> INPUTS = Map.of(
            "DE-Tha", "Example_DETha98.txt --latitude 51 --longitude 13.6 --utc-offset 1",
            "CH-Lae",
                    "CH-Lae_HH_201701010000_201801010000.csv.gz --latitude 47.478333 --longitude 8.364389 --utc-offset 1",
            "BR-Npw", "BR-Npw_qca_ustar_2016.csv.gz --latitude -16.498 --longitude -56.412 --utc-offset -4");
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuuMMddHHmm", Locale.ROOT);

    @TempDir
    Path folder;

    private static Path reference(String site, String file) {
        return Needs.reference("ecosystem/" + site + "/" + file);
    }

    private static Table unpacked(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return Table.csv(new String(in.readAllBytes(), UTF_8));
        }
    }

    private Run partition(Path table, String options) {
        return Run.ok(Stream.concat(
                        Stream.of("partition", table, "--out", folder.resolve("out")),
                        Stream.of(options.split(" ", -1)))
                .toArray());
    }

    private Run partition(String site, String options) {
        String[] input = INPUTS.get(site).split(" ", 2);
        return partition(reference(site, input[0]), (input[1] + " " + options).strip());
    }

    private Table result(String name) {
        return Table.csv(folder.resolve("out").resolve(name));
    }

    private Table.Row year() {
        return result("annual.csv").rows().get(0);
    }

    @ParameterizedTest
    @CsvSource({"DE-Tha, 0.42", "CH-Lae, 0.56", "BR-Npw, 0.18"})
    void recordsAndSumsAreREddyProcs(String site, double threshold) throws IOException {
        Run run = partition(site, "--ustar " + threshold);

        Table expected = unpacked(reference(site, "expected.csv.gz"));
        Table found = result("halfhourly.csv");
        Map.of(
                        "TIMESTAMP_END",
                        "TIMESTAMP_END",
                        "NEE_F",
                        "NEE_f",
                        "NEE_F_QC",
                        "NEE_fqc",
                        "RECO_NT",
                        "Reco",
                        "GPP_NT",
                        "GPP")
                .forEach((ours, theirs) -> assertThat(found.numbers(ours))
                        .as(ours)
                        .containsExactly(expected.numbers(theirs), within(1e-4)));
        Map<String, Double> sums = Table.tsv(reference(site, "summary.tsv")).rows().stream()
                .collect(Collectors.toMap(row -> row.text("key"), row -> row.number("value")));
        Map.of("NEE", "sum_NEE_f", "GPP_NT", "sum_GPP", "RECO_NT", "sum_Reco")
                .forEach((ours, theirs) -> assertThat(year().number(ours)).isCloseTo(sums.get(theirs), within(0.006)));
        Map.of("GPP_DT", "sum_GPP_DT_conv", "RECO_DT", "sum_Reco_DT_conv")
                .forEach((ours, theirs) ->
                        assertThat(year().number(ours)).isCloseTo(sums.get(theirs), withinPercentage(3)));
        assertThat(result("monthly.csv").rows())
                .hasSize(12)
                .allSatisfy(month -> assertThat(month.number("NEE"))
                        .isCloseTo(
                                sums.get("sum_NEE_f_month"
                                        + month.text("TIMESTAMP").substring(4)),
                                within(0.006)));
        assertThat(Arrays.stream(result("daily.csv").numbers("NEE_TC_HA")).sum())
                .isCloseTo(sums.get("sum_NEE_f") / 100, within(1e-4));
        assertThat(year().number("COMPLETE")).isOne();
        assertThat(year().number("NEE_SD_USTAR")).as("there is no bootstrap").isNaN();
        assertThat(run.err())
                .contains("u* filter: " + Math.round(sums.get("NEE_measured") - sums.get("NEE_kept_after_ustar"))
                        + " records");
    }

    @Test
    void theDefaultRunFindsItsThresholdAndGivesTheSameDigitsTwice() throws IOException {
        partition("DE-Tha", "--site-id DE-Tha");
        String first = Files.readString(folder.resolve("out/annual.csv"));

        assertThat(year().number("USTAR_THRESHOLD")).isEqualTo(0.41625);
        assertThat(result("ustar.csv").numbers("USTAR_SEASON"))
                .containsExactly(new double[] {0.41625, 0.41625, 0.352, 0.336923, 0.174}, within(1e-6));
        assertThat(year().number("NEE_SD"))
                .isCloseTo(
                        Math.sqrt(Stream.of("USTAR", "RANDOM", "FILLING")
                                .mapToDouble(part -> Math.pow(year().number("NEE_SD_" + part), 2))
                                .sum()),
                        within(1e-4));
        assertThat(result("light_response.csv").rows())
                .extracting(row -> row.text("PERIOD"))
                .contains("all", "1998-07");
        assertThat(folder.resolve("out/DE-Tha_HH_199801010000_199901010000.csv"))
                .content()
                .startsWith("TIMESTAMP_START,TIMESTAMP_END,");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("Cumulative NEE", "200 bootstrap samples", "Lasslop");
        assertThat(folder.resolve("out/partition.toml")).content().contains("Example_DETha98.txt", "samples = 200");
        assertThat(Moments.count(result("halfhourly.csv").numbers("LE_F"))).isEqualTo(17_520);
        partition("DE-Tha", "");
        assertThat(folder.resolve("out/annual.csv")).hasContent(first);
    }

    @Test
    void theLearnedFillerKeepsEveryMeasurementAndIsNamed() {
        partition("CH-Lae", "--ustar 0.56 --fill learned");

        assertThat(result("halfhourly.csv").rows())
                .filteredOn(row -> row.number("NEE_F_QC") == 0)
                .hasSize(7246)
                .allMatch(row -> row.number("NEE_F") == row.number("NEE"));
        assertThat(year().number("COMPLETE")).isOne();
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("ensemble of regression trees", "that of MDS, which gives an NEE of -92");
    }

    /** A forest whose every flux is known: respiration of 3 at 15 °C with E0 = 150 K, and a saturating uptake. */
    private static final class Forest {
        final StringBuilder text =
                new StringBuilder("TIMESTAMP_START,TIMESTAMP_END,NEE,USTAR,SW_IN,TA,VPD,H,LE,NETRAD,G\n");
        final Map<Integer, Double> respired = new TreeMap<>();
        final Map<Integer, Double> fixed = new TreeMap<>();

        Forest(LocalDate first, int days, int minutes, double latitude, IntPredicate down) {
            Random random = new Random(9);
            double cloud = 0;
            double weather = 0;
            for (int row = 0; row < days * 1440 / minutes; row++) {
                LocalDateTime start = first.atStartOfDay().plusMinutes((long) row * minutes);
                if (start.getHour() + start.getMinute() == 0) {
                    cloud = 0.3 + 0.5 * random.nextDouble();
                    weather = 0.6 * weather + 3 * random.nextGaussian();
                }
                double hour = Math.PI / 12 * (start.getHour() + (start.getMinute() + minutes / 2.0) / 60 - 12);
                double tilt = Math.toRadians(-23.44 * Math.cos(2 * Math.PI * (start.getDayOfYear() + 10) / 365));
                double north = Math.toRadians(latitude);
                double light = Math.max(
                        0,
                        1360
                                * cloud
                                * (Math.sin(north) * Math.sin(tilt)
                                        + Math.cos(north) * Math.cos(tilt) * Math.cos(hour)));
                double air = 12 + 18 * tilt + 4 * Math.cos(hour - 0.5) + weather;
                double respiration = 3 * Math.exp(150 * (1 / 61.02 - 1 / (air + 46.02)));
                double uptake = 0.06 * light * 20 / (0.06 * light + 20);
                double ustar = 0.02 + 0.7 * random.nextDouble();
                double net = (light == 0 ? Math.min(1, ustar / 0.2) : 1) * respiration
                        - uptake
                        + 0.3 * random.nextGaussian();
                respired.merge(start.getYear(), respiration * minutes * 60 * 12.011e-6, Double::sum);
                fixed.merge(start.getYear(), uptake * minutes * 60 * 12.011e-6, Double::sum);
                double available = 0.7 * light - 40;
                // A row in twenty is left out of the table.
                if (row % 20 != 7) {
                    text.append(String.format(
                            Locale.ROOT,
                            "%s,%s,%.3f,%.3f,%.1f,%.2f,%.2f,%.1f,%.1f,%.1f,5\n",
                            STAMP.format(start),
                            STAMP.format(start.plusMinutes(minutes)),
                            down.test(row * minutes / 1440) ? -9999 : net,
                            ustar,
                            light,
                            air,
                            1 + light / 150,
                            0.5 * available,
                            0.3 * available,
                            available + 5));
                }
            }
        }
    }

    private Run partition(Forest forest, double latitude, String options) throws IOException {
        return partition(
                Files.writeString(folder.resolve("site.csv"), forest.text),
                ("--latitude " + latitude + " --longitude 0 --utc-offset 0 " + options).strip());
    }

    @ParameterizedTest
    @CsvSource({"15, 366", "30, 550", "60, 1096"})
    void anyStepAndAnyNumberOfYearsGiveTheForestsTrueSums(int minutes, int days) throws IOException {
        Forest forest = new Forest(LocalDate.of(2020, 1, 1), days, minutes, 45, day -> false);

        Run run = partition(forest, 45, "--samples 20");

        assertThat(result("halfhourly.csv").rows()).hasSize(days * 1440 / minutes);
        assertThat(result("annual.csv").rows()).hasSize(forest.fixed.size()).allSatisfy(row -> {
            int year = (int) row.number("YEAR");
            assertThat(row.number("USTAR_THRESHOLD")).isBetween(0.18, 0.27);
            for (String method : List.of("NT", "DT", "LR")) {
                assertThat(row.number("GPP_" + method))
                        .as(method)
                        .isCloseTo(forest.fixed.get(year), withinPercentage(3));
                assertThat(row.number("RECO_" + method))
                        .as(method)
                        .isCloseTo(forest.respired.get(year), withinPercentage(4));
            }
            assertThat(row.number("CLOSURE_SLOPE")).isCloseTo(0.8, within(1e-3));
            assertThat(row.number("COMPLETE")).isEqualTo(days == 550 && year == 2021 ? 0 : 1);
        });
        assertThat(run.err().contains("covers 184.0 days of 2021")).isEqualTo(days == 550);
    }

    @Test
    void anOverlongGapStaysOpenAndTheSumSaysSo() throws IOException {
        Run run = partition(
                new Forest(LocalDate.of(2021, 1, 1), 365, 60, 45, day -> day >= 100 && day < 170), 45, "--ustar 0.2");

        assertThat(year().number("COMPLETE")).isZero();
        assertThat(year().number("OPEN_DAYS")).isCloseTo(70, within(0.5));
        assertThat(result("monthly.csv").rows().get(4).number("NEE")).isNaN();
        assertThat(run.err()).contains("gap too long to fill", "(294 days only)");
        assertThat(Run.of(
                                "partition",
                                folder.resolve("site.csv"),
                                "--latitude",
                                45,
                                "--longitude",
                                0,
                                "--utc-offset",
                                0,
                                "--ustar",
                                0.2,
                                "--out",
                                folder.resolve("out"),
                                "--strict")
                        .status())
                .isOne();
    }

    @Test
    void aPolarSummerStillGetsItsNee() throws IOException {
        Forest forest = new Forest(LocalDate.of(2021, 5, 10), 80, 30, 79, day -> false);

        Run run = partition(forest, 79, "");

        assertThat(run.err())
                .contains(
                        "no u* threshold can be found, since the sun never sets",
                        "no night-time partitioning, since the sun never sets");
        assertThat(year().number("NEE"))
                .isCloseTo(forest.respired.get(2021) - forest.fixed.get(2021), withinPercentage(1));
        assertThat(year().number("GPP_NT")).isNaN();
    }

    @Test
    void aFortnightIsToldWhatToGiveAndThenPartitioned() throws IOException {
        Forest forest = new Forest(LocalDate.of(2021, 6, 1), 14, 30, 45, day -> false);

        assertThat(partition(forest, 45, "").err())
                .contains("night records", "Give one with --ustar", "Give the temperature sensitivity with --e0");
        assertThat(year().number("NEE")).isNegative();

        partition(forest, 45, "--ustar 0.2 --e0 150");
        assertThat(year().number("RECO_NT")).isCloseTo(forest.respired.get(2021), withinPercentage(2));
    }

    @Test
    void withoutHumidityTheDayTimeMethodWarnsAndRuns() {
        assertThat(partition("BR-Npw", "--ustar 0.18").err()).containsIgnoringCase("k = 0");
        assertThat(year().number("GPP_DT")).isPositive();
    }

    @Test
    void neitherAnotherReportNorTheInputIsOverwritten() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("report.html"), "fluxes");
        Forest forest = new Forest(LocalDate.of(2021, 6, 1), 3, 30, 45, day -> false);
        partition(forest, 45, "");
        partition(forest, 45, "");

        assertThat(folder.resolve("out/earlier-report.html")).hasContent("fluxes");
        assertThat(Run.refused(
                        "partition",
                        folder.resolve("out/halfhourly.csv"),
                        "--latitude",
                        45,
                        "--longitude",
                        0,
                        "--utc-offset",
                        0,
                        "--out",
                        folder.resolve("out")))
                .contains("a folder of its own");
    }

    // DE-Tha's text with some cells changed. Its columns are Year, DoY, Hour, NEE, LE, H, Rg, Tair, Tsoil, rH, VPD and
    // Ustar.
    private Run changed(int column, int firstDay, int lastDay, DoubleUnaryOperator change, String... options)
            throws IOException {
        List<String> lines = Files.readString(reference("DE-Tha", "Example_DETha98.txt"))
                .lines()
                .map(line -> {
                    String[] cells = line.split("\t", -1);
                    if (cells[0].equals("1998")
                            && Integer.parseInt(cells[1]) >= firstDay
                            && Integer.parseInt(cells[1]) <= lastDay
                            && !cells[column].equals("-9999")) {
                        cells[column] = String.valueOf(change.applyAsDouble(Double.parseDouble(cells[column])));
                    }
                    return String.join("\t", cells);
                })
                .toList();
        return Run.of(Stream.concat(
                        Stream.of(
                                "partition",
                                Files.write(folder.resolve("changed.txt"), lines),
                                "--latitude",
                                51,
                                "--longitude",
                                13.6,
                                "--utc-offset",
                                1,
                                "--ustar",
                                0.42,
                                "--out",
                                folder.resolve("out")),
                        Stream.of(options))
                .toArray());
    }

    @Test
    void whatBiasesTheNightsIsCalledOutOnlyWhereItIsSo() throws IOException {
        assertThat(changed(11, 152, 243, ustar -> -9999).err())
                .contains("hardly any measured night", "biased towards uptake")
                .doesNotContain(" 0 of them for want");
        assertThat(changed(6, 121, 273, light -> light + 12).err()).contains("records of deep night");
        for (String site : INPUTS.keySet()) {
            assertThat(partition(site, "--samples 0").err()).doesNotContain("biased towards uptake");
        }
    }

    @Test
    void anOpenGapInAnotherFluxIsNamedToo() throws IOException {
        Run run = changed(4, 152, 243, latent -> -9999, "--strict");

        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("days of LE lie in a gap too long to fill");
        assertThat(year().number("NEE")).isNegative();
    }

    @Test
    void aWrongSignGivesNoZerosAndAMonthInKelvinIsNamed() throws IOException {
        assertThat(changed(3, 1, 366, net -> -net).err()).contains("no light-response partitioning");
        assertThat(year().number("GPP_LR")).isNaN();
        assertThat(changed(7, 305, 334, air -> air + 273.15).err()).contains("seem to be in kelvin");
    }
}

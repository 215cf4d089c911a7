package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fieldflux.testkit.Needs;
import org.fieldflux.testkit.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real instruments' bytes, through `decode`. */
class CapturesTest {

    private static final String WIND = "ux_ms=u, uy_ms=v, uz_ms=w, ts_C=ts, counter=counter, ";
    private static final String LI_7500 =
            "DiagVal=diagnostic, CO2Raw=co2_absorptance, CO2D=co2_density, H2ORaw=h2o_absorptance, H2OD=h2o_density, Pres=pressure, ";
    private static final String EC100 = WIND
            + "diag_sonic=diagnostic, co2_mg_m3=co2_density*44.01, h2o_g_m3=h2o_density*0.01802, diag_gas=gas_diagnostic";
    private static final String TABLE =
            "Seconds=clock_seconds, Nanoseconds=clock_nanoseconds, Sequence Number=counter, Diagnostic Value=diagnostic,"
                    + " CO2 (mmol/m^3)=co2_density, H2O (mmol/m^3)=h2o_density, Total Pressure (kPa)=pressure, Box Pressure (kPa)=ambient_pressure,"
                    + " Aux 1 - U (m/s)=u, Aux 2 - V (m/s)=v, Aux 3 - W (m/s)=w, Aux 4 - SOS (m/s)=sound_speed, CO2 (umol/mol)=co2, CO2 dry(umol/mol)=co2_dry,"
                    + " H2O (mmol/mol)=h2o, H2O dry(mmol/mol)=h2o_dry, Cell Temperature (C)=cell_temperature, CO2 Signal Strength=signal_strength, Flow Rate (lpm)=flow";

    // The last argument pairs the expected file's columns with ours, times a factor where the units differ.
    static Stream<Arguments> captures() {
        return Stream.of(
                Arguments.of("csat3_binary_30hz.bin", "csat3", WIND + "c_ms=sound_speed, flags=diagnostic"),
                Arguments.of("csat3_binary_ranges.bin", "csat3", WIND + "c_ms=sound_speed, flags=diagnostic"),
                Arguments.of("csat3b_ascii_50hz.txt", "csat3b", WIND + "diag=diagnostic"),
                Arguments.of(
                        "ec100_binary_60hz.bin",
                        "ec100",
                        EC100
                                + ", tair_C=air_temperature, p_kPa=pressure, co2_signal=signal_strength*0.01, h2o_signal=h2o_signal_strength*0.01"),
                Arguments.of("ec100_binary_no_gas_20hz.bin", "ec100", EC100),
                Arguments.of(
                        "li7500_labelled.txt",
                        "li-7500",
                        LI_7500 + "Temp=temperature, Ndx=counter, Aux=analogue_1, Cooler=cooler_voltage"),
                Arguments.of("quoted_li7500_unlabelled.txt", "li-7500", LI_7500 + "Temp=temperature"),
                Arguments.of(
                        "quoted_li7500_unlabelled.txt",
                        "li-7500 --fields=DiagVal,CO2Raw,CO2D,H2ORaw,H2OD,Temp,Pres",
                        LI_7500 + "Temp=temperature"),
                Arguments.of(
                        "li7200_labelled_20hz.txt",
                        "li-7200",
                        LI_7500 + "Ndx=counter, Temp=block_temperature, DPres=differential_pressure, CO2MFd=co2_dry,"
                                + " H2OMFd=h2o_dry, TempIn=cell_temperature_in, TempOut=cell_temperature_out, CO2SS=signal_strength, CO2AWO=co2_reference"),
                Arguments.of("li7200_datah_20hz.txt", "li-7200", TABLE),
                Arguments.of(
                        "li7200rs_li7700_datah_20hz.txt",
                        "li-7200",
                        TABLE
                                + ", CH4 (umol/mol)=ch4*0.001, CH4 (mmol/m^3)=ch4_density, CH4 Temperature=ch4_temperature,"
                                + " CH4 Pressure=ch4_pressure, CH4 Signal Strength=ch4_signal_strength, CH4 Diagnostic Value=ch4_diagnostic"),
                Arguments.of(
                        "li7700_datastat.txt",
                        "li-7700",
                        "MSEC=counter, SECONDS=clock_seconds, DIAG=diagnostic, RSSI=signal_strength, OPTICSTEMP=optics_temperature, OPTICSRH=optics_humidity"),
                Arguments.of(
                        "quoted_li8x0_xml.txt",
                        "li-850",
                        "celltemp=cell_temperature, cellpres=pressure, co2=co2, co2abs=co2_absorptance, ivolt=supply_voltage,"
                                + " h2o=h2o, h2odewpoint=dew_point, raw.h2o=h2o_sample, flowrate=pump_flow"),
                Arguments.of("quoted_li8x0_xml.txt", "li-820", "co2=co2"),
                Arguments.of("quoted_metek_usa1.txt", "metek-usa1", "x_ms=u, y_ms=v, z_ms=w, t_C=ts"),
                Arguments.of(
                        "quoted_windmaster_uvw.txt", "gill-windmaster", "u_ms=u, v_ms=v, w_ms=w, status=diagnostic"),
                Arguments.of(
                        "quoted_windmaster_polar_errors.txt",
                        "gill-windmaster",
                        "w_ms=w, sos_ms=sound_speed, ts_C=ts, status=diagnostic, a1_V=analogue_1,"
                                + " a2_V=analogue_2, a3_V=analogue_3, a4_V=analogue_4, prt_C=prt_temperature"),
                Arguments.of("gill_2d_ascii_1hz.txt", "gill-windmaster", "sos_ms=sound_speed, ts_C=ts"));
    }

    private static Path capture(String name) {
        return Needs.reference("instruments/captures/" + name);
    }

    private static Path expectedOf(String name) {
        return capture(name.replaceAll("\\.\\w+$", ".expected.tsv"));
    }

    private static void assertMean(String name, String column, double[] ours) {
        Table.lines(expectedOf(name)).stream()
                .filter(line -> line.startsWith("# mean\t" + column + "\t"))
                .forEach(line -> assertThat(Arrays.stream(ours)
                                .filter(Double::isFinite)
                                .average()
                                .orElseThrow())
                        .as("the mean of " + column)
                        .isCloseTo(
                                Double.parseDouble(line.substring(line.lastIndexOf('\t'))),
                                within(name.startsWith("csat3_") && column.equals("ts_C") ? 6e-5 : 1e-6)));
    }

    @ParameterizedTest
    @MethodSource("captures")
    void capturesDecodeToTheirExpectedValues(String name, String model, String pairs) {
        Stream<Object> words = Stream.concat(
                Stream.of("decode", "--strict", capture(name), "--model"), Stream.of(model.split(" ", -1)));
        Table decoded = Table.csv(Run.ok(words.toArray()).out());
        Table expected = Table.tsv(expectedOf(name));
        assertThat(Table.lines(expectedOf(name)))
                .contains("# records\t" + decoded.rows().size());
        for (String pair : pairs.split(", ", -1)) {
            String[] parts = (pair + "*1").split("[=*]", -1);
            double[] ours = Arrays.stream(decoded.numbers(parts[1]))
                    .map(value -> value * Double.parseDouble(parts[2]))
                    .toArray();
            for (int i = 0; i < expected.rows().size(); i++) {
                double known = expected.rows().get(i).number(parts[0]);
                // The expected files print a float to eight digits, and a CSAT3's temperature to four decimals.
                double tolerance = model.equals("csat3") && parts[1].equals("ts")
                        ? 6e-5
                        : Double.isNaN(known) ? 0 : Math.min(1e-3, 1e-7 * Math.abs(known));
                assertThat(ours[i]).as("%s of record %d", parts[0], i + 1).isCloseTo(known, within(tolerance));
            }
            assertMean(name, parts[0], ours);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nmea_tower.txt", "nmea_week_rollover.txt"})
    void aReceiversFixesAreItsPositions(String name) {
        Table decoded =
                Table.csv(Run.ok("decode", "--model", "nmea", capture(name)).out());
        Table expected = Table.tsv(expectedOf(name));
        List<Table.Row> fixes = expected.rows().stream()
                .filter(row ->
                        row.text("check_ok").equals("1") && row.text("status").matches("[A12]"))
                .toList();
        List<Table.Row> ours = decoded.rows().stream()
                .filter(row -> Double.isFinite(row.number("altitude")) || Double.isFinite(row.number("course")))
                .toList();
        assertThat(fixes).isNotEmpty();
        for (int i = 0; i < fixes.size(); i++) {
            assertThat(ours.get(i).number("latitude")).isCloseTo(fixes.get(i).number("lat_deg"), within(1e-7));
            assertThat(ours.get(i).number("longitude")).isCloseTo(fixes.get(i).number("lon_deg"), within(1e-7));
            assertThat(ours.get(i).number("altitude")).isCloseTo(fixes.get(i).number("alt_m"), within(1e-7));
        }
        assertMean(name, "lat_deg", decoded.numbers("latitude"));
        assertMean(name, "lon_deg", decoded.numbers("longitude"));
        assertMean(name, "alt_m", decoded.numbers("altitude"));
        String first = name.contains("tower") ? "1690776060" : "1554595425.03";
        assertThat(decoded.rows().stream().map(row -> row.text("utc")).filter(text -> !text.isEmpty()))
                .first()
                .isEqualTo(first);
    }

    @Test
    void anEc100sFlagsAreToldInWords() {
        List<String> words =
                Table.csv(Run.ok("decode", "--model", "ec100", capture("ec100_binary_60hz.bin"))
                                .out())
                        .rows()
                        .stream()
                        .map(row -> row.text("diagnostic_text"))
                        .toList();
        assertThat(words.indexOf("gas: heater control") + 1).isEqualTo(2263);
        assertThat(words.stream().filter(text -> !text.isEmpty())).hasSize(1338);
        Table.Row headless = Table.csv(Run.ok("decode", "--model", "ec100", capture("ec100_binary_no_gas_20hz.bin"))
                        .out())
                .rows()
                .get(0);
        assertThat(headless.text("diagnostic_text")).isEqualTo("gas: no gas data");
        assertThat(Stream.of("pressure", "air_temperature", "signal_strength").map(headless::text))
                .containsOnly("");
    }

    @Test
    void aDriverIsSetUpByOptionsOrByAStationFile(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("capture"), "RH= 98.4 %RH T= 31.1 'C\r\n", StandardCharsets.UTF_16);
        assertThat(Run.ok("decode", "--station", Run.example("irgason.toml"), "--instrument", "probe", file)
                        .out())
                .isEqualTo("relative_humidity,air_temperature\n98.4,31.1\n");
        assertThat(Run.ok(
                                "decode",
                                "--model",
                                "text",
                                "--set",
                                "pattern=T= *(\\S+)",
                                "--set",
                                "fields.air_temperature={field=1,unit='K',offset=273.15}",
                                file)
                        .out())
                .isEqualTo("air_temperature\n31.1\n");
        assertThat(Run.refused("decode", "--model", "li-7500", "--set", "varient=rs", file))
                .contains("The nearest known key is \"variant\"");
        assertThat(Run.of("decode", file).status()).isEqualTo(2);
    }

    @Test
    void polarRecordsKeepTheirSpeedAndDirection() {
        Path file = Needs.reference("instruments/captures/quoted_windmaster_polar_errors.txt");
        List<Table.Row> rows = Table.csv(
                        Run.ok("decode", "--model", "gill-windmaster", file).out())
                .rows();
        Table.Row expected = Table.tsv(file.resolveSibling("quoted_windmaster_polar_errors.expected.tsv"))
                .rows()
                .get(0);
        double u = rows.get(0).number("u");
        double v = rows.get(0).number("v");
        assertThat(Math.hypot(u, v)).isCloseTo(expected.number("speed_ms"), within(1e-9));
        assertThat(180 - Math.toDegrees(Math.atan2(v, u))).isCloseTo(expected.number("dir_deg"), within(1e-6));
        assertThat(List.of(rows.get(1).text("u"), rows.get(3).text("u"))).containsOnly("");
    }

    @Test
    void aDamagedFrameIsCountedAndSkipped(@TempDir Path folder) throws IOException {
        List<String> lines =
                new ArrayList<>(Table.lines(Needs.reference("instruments/captures/csat3b_ascii_50hz.txt")));
        lines.set(9, lines.get(9).replace('.', '1'));
        Path file = Files.write(folder.resolve("capture"), lines);
        assertThat(Run.ok("decode", "--model", "csat3b", file).err())
                .contains("2998 records, 1 damaged frame skipped", "line 10");
        assertThat(Run.of("decode", "--strict", "--model", "csat3b", file).status())
                .isEqualTo(1);
        assertThat(Run.refused("decode", "--model", "gill-windmaster", file))
                .contains("holds no gill-windmaster record");
    }

    @Test
    void anEnclosedAnalyserIsNotTakenForAnOpenPath() {
        for (String name : List.of("li7200_labelled_20hz.txt", "li7200_datah_20hz.txt")) {
            assertThat(Run.refused("decode", "--model", "li-7500", Needs.reference("instruments/captures/" + name)))
                    .contains("set the model to li-7200");
        }
    }

    @Test
    void aCaptureIsNeverOverwrittenByItsOwnTable(@TempDir Path scratch) throws IOException {
        Path capture = Files.writeString(scratch.resolve("capture"), "(Data (CO2D 15.5))\n");

        assertThat(Run.refused("decode", "--model", "li-7500", capture, "--out", scratch.resolve("./capture")))
                .contains("would be overwritten");
        assertThat(capture).content().startsWith("(Data");
    }
}

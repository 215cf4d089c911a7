package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiCorTest {

    private static String row(String body) {
        return body + "\t" + (body + "\t").chars().sum() % 256 + "\n";
    }

    @Test
    void aTablesHeaderIsItsContextAndItsPreambleItsIdentity() {
        String capture = Decoded.capture("li7200rs_li7700_datah_20hz.txt");
        Decoded whole = Decoded.of("li-7200", "", capture);
        assertThat(whole.identities).singleElement().asString().contains("LI-7200RS", "SN:\t72H-0816", "8.0.0");
        String rows = capture.substring(capture.indexOf("DATA\t"));
        assertThat(Decoded.of("li-7200", "", rows).counts(0, 400).damage.get(0)).contains("no DATAH header");
        assertThat(Decoded.of("li-7200", "", whole.context + rows).records).isEqualTo(whole.records);
        assertThat(Decoded.of("li-7200", "", whole.context + rows.replace("397.348", "397.349")).damage)
                .contains("its checksum is wrong");
    }

    @Test
    void aHeadersTypographyDoesNotHideItsColumns() {
        String header = new String("DATAH\tCO2\u00A0(mmol/m^3)\tAux 1 \u2013 U (m/s)\n".getBytes(UTF_8), ISO_8859_1);
        Decoded.of("li-7200", "", header + "DATA\t16.5\t-3.8\n").has(0, "co2_density=16.5 u=-3.8");
    }

    @Test
    void dryRatiosThatAreNotSentAreThoseTheInstrumentWouldGive() {
        String capture = Decoded.capture("li7200_labelled_20hz.txt");
        Decoded.of("li-7200", "", capture.replaceAll("\\((CO2|H2O)MFd [^)]*\\)", ""))
                .has(0, "co2_dry=437.1 h2o_dry=27.42 ambient_pressure=101.362");
    }

    @Test
    void anLi7200sFalseSlowReadingsAreWithheld() {
        Decoded.of("li-7200", "", """
                (Data (DiagVal 8191)(CO2D 16.8)(H2OD 1054.9)(Temp -1)(Pres 20)(Cooler 0)(TempIn 0)(TempOut 0))
                (Data (DiagVal 6143)(CO2D 16.8)(Pres 100)(TempIn 21)(TempOut -99))
                """)
                .has(0, "co2_density=16.8 pressure=NaN cell_temperature=NaN co2_dry=NaN")
                .has(1, "cell_temperature=21 cell_temperature_out=NaN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", ""})
    void companionsJoinTheirRecord(String lineEnd) {
        String line =
                "(Data (Ndx 1)(DiagVal 255)(CO2D 19.25))(CH4Data (SECONDS 0)(CH4 %s)(CH4D %s)(RSSI 0)(DIAG 0))(SonicData (U -1.5)(V 2.5)(W 0.5)(TS 20.5)(AnemDiag -9999))"
                        + lineEnd;
        Decoded.of(
                        "li-7500",
                        "",
                        line.formatted(0, 0) + line.formatted(2.05, 0.088).repeat(2))
                .counts(3, 0)
                .has(0, "co2_density=19.25 u=-1.5 ts=20.5 sonic_diagnostic=NaN ch4=NaN ch4_signal_strength=NaN")
                .has(2, "w=0.5 ch4=2050 ch4_density=0.088");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                        | signal_strength=NaN agc=NaN
            variant = "original"      | signal_strength=87.5 agc=56.25
            variant = "rs"            | signal_strength=60 agc=NaN
            signal_scale = "strength" | signal_strength=60
            """)
    void theSignalLevelIsReadOnlyOnAKnownScale(String keys, String expected) {
        Decoded.of("li-7500", keys, "(Data (DiagVal 249)(CO2D 15))\n(Data (DiagVal 249)(CO2SS 98.5))\n")
                .has(0, expected)
                .has(1, "signal_strength=98.5");
    }

    @Test
    void unlabelledFieldsAreToldOnlyByTwoLinesThatAgree() {
        String line = "27352035\t249\t14.7814\t349.722\t25.91\t82.6\t\n";
        Decoded.of("li-7500", "", line + line + line.replace("14.7814", "1.2345") + line.replace("349.722", "349.72"))
                .counts(3, 1)
                .has(
                        0,
                        "counter=27352035 diagnostic=249 co2_density=14.7814 h2o_density=349.722 temperature=25.91 pressure=82.6")
                .has(2, "co2_density=1.2345");
        Decoded.of("li-7500", "", line).counts(0, 1);
        Decoded.of("li-7500", "", "249\t16.1\t500.0\t20.0\t98.5\t\n".repeat(3)).counts(0, 3);
        Decoded.of("li-7200", "", line.repeat(3)).counts(0, 3);
        Decoded.of("li-7500", "", "1\t249\t0.1\t15\t0.2\t350\t20\t98\t0\t1.4\t\n")
                .has(0, "co2_density=15 cooler_voltage=1.4");
    }

    @Test
    void answersAreNoDamage() {
        String version = "(EmbeddedSW (Version 8.8.36)(Model LI-7200RS Enclosed CO2/H2O Analyzer))";
        assertThat(Decoded.of("li-7200", "", "(Data ?)\n(Ack (Received TRUE))\n" + version + "\n(Data (CO2D 15))\n")
                        .counts(1, 0)
                        .identities)
                .containsExactly(version);
        Decoded state = Decoded.of(
                "li-840",
                "",
                "<li840><ack>true</ack></li840>\r<LI840><CFG><OUTRATE>1</OUTRATE></CFG></LI840>"
                        + "<LI840><DATA>?</DATA></LI840>\n<LI840><DATA><CO2>4.1e2</CO2></DATA></LI840>");
        assertThat(state.counts(1, 0).has(0, "co2=410").identities)
                .singleElement()
                .asString()
                .contains("OUTRATE");
    }

    @Test
    void anLi7700sStatusRowsAreNoSamplesBesideItsData() {
        Decoded found = Decoded.of(
                        "li-7700",
                        "",
                        "DATAH\tMSEC\tDIAG\tCH4\tCH4D\tTEMP\tPRESSURE\tRSSI\tCHK\nDATASTATH\tMSEC\tDIAG\tOPTICSRH\tCHK\n"
                                + row("DATASTAT\t50\t15\t2.5") + row("DATA\t100\t15\t2.05\t0.0882\t14.6\t100.7\t27.4")
                                + row("DATA\t200\t4111\t2.05\t0.0882\t-273\t100.7\t27.4"))
                .counts(2, 0)
                .has(
                        0,
                        "counter=100 ch4=2050 ch4_density=0.0882 air_temperature=14.6 pressure=100.7 signal_strength=27.4 optics_humidity=2.5")
                .has(1, "air_temperature=NaN");
        assertThat(found.context).contains("DATAH\t", "DATASTATH\t");
    }

    @Test
    void anLi7000sRowsWithEachKindOfStamp() {
        String header = "DATAH\t\"CO2A um/m\"\t\"CO2B um/m\"\t\"H2OB mm/m\"\t\"RH %\"\t\"P kPa\"\t\"T C\"\n";
        String values = "0.1\t401.5\t12.25\t40\t85.5\t31.5\n";
        Decoded found = Decoded.of(
                        "li-7000",
                        "",
                        "\nOK\n" + header + "DATA\t" + values + "DATAM\t5050\t" + values
                                + "DATAD\t2007-02-20 19:59:09\t" + values + "DATAD\t2007-02-20\t19:59:10\t" + values
                                + "DATA\t" + values.substring(4))
                .counts(4, 1)
                .has(1, "counter=5050");
        IntStream.range(0, 4)
                .forEach(i ->
                        found.has(i, "co2=401.5 h2o=12.25 co2_in_reference=0.1 pressure=85.5 cell_temperature=31.5"));
        assertThat(found.context).isEqualTo(header);
        Decoded.of("li-7000", "sample_cell = 'A'\nfields = ['CO2A um/m', '-']", "DATA\t399\t1\n")
                .has(0, "co2=399");
    }

    @Test
    void anLi6262sChannelsComeFromTheSettings() {
        Decoded.of(
                        "li-6262",
                        "fields = ['22', 'h2o', '-']",
                        "  C2 um/m  H2 mm/m  Temp\r\n  361.25   10.512  31.2\r\n 10.512 31.2\r\n")
                .counts(1, 1)
                .has(0, "co2=361.25 h2o=10.512");
        assertThatThrownBy(() -> Decoded.driver("li-6262", "")).hasMessageContaining("has no fields");
    }
}

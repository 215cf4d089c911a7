package org.fieldflux.daq.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextInstrumentTest {

    private static final String PROBE = """
            pattern = "RH= *(\\\\S+) %RH T= *(\\\\S+) 'C"
            fields.relative_humidity = { field = 1, unit = "%" }
            fields.air_temperature = { field = 2, unit = "degC" }
            """;

    @Test
    void aPolledProbeWithEchoAndPrompt() {
        Decoded found = Decoded.of(
                        "text",
                        PROBE + "poll = \"SEND\\r\"",
                        "HMP155 1.26\r\n>SEND\r\nRH= 98.4 %RH T= 31.1 'C\r\n>RH=***** %RH T= -1.5 'C\r\n>SEND\r\nRH= 98.4 %RH T= 88.0 'F\r\n>")
                .counts(2, 1)
                .has(0, "relative_humidity=98.4 air_temperature=31.1")
                .has(1, "relative_humidity=NaN air_temperature=-1.5");
        assertThat(found.identities).containsExactly("HMP155 1.26");
    }

    @Test
    void separatedFieldsWithUnitsGainsAndOffsets() {
        String keys = """
                separator = "semicolon"
                field_count = 6
                skip = "^#"
                fields.v = { field = 2, unit = "cm/s", gain = -1 }
                fields.air_temperature = { field = 3, unit = "degC", gain = 0.5555556, offset = -17.77778 }
                fields.co2_density = { field = 4, unit = "mg/m3" }
                fields.soil = { field = 5, unit = "K" }
                """;
        Decoded.of(
                        "text",
                        keys,
                        "# id;v\n12:00;150;68;880,2;280;ok;\n12:01;-9999;;NAN;280;ok\n150;68;880;280;ok\n12:03;1x0;68;880;280;ok\n12:04;150;68;880;280;o")
                .counts(2, 3)
                .has(0, "v=-1.50 air_temperature=20.000 co2_density=20.000 soil=280")
                .has(1, "v=NaN air_temperature=NaN co2_density=NaN");
    }

    @Test
    void theLastLineNeedsAnEndUnlessThePatternShowsThatItIsWhole() {
        Decoded.of("text", PROBE, "RH= 98.4 %RH T= 31.1 'C").counts(1, 0);
        Decoded.of("text", "pattern = 'T=(.+)'\nfields.t.field = 1", "T=31.1\nT=3")
                .counts(1, 1);
    }

    @Test
    void aRowOfSeparatorsIsNoRecord() {
        Decoded.of("text", "fields.a.field = 2", "Radiation,\n1,2\n,\n").counts(1, 1);
    }

    @Test
    void wordsThatRecurAreNoBannerButRecordsOfAnotherLayout() {
        Decoded found = Decoded.of("text", PROBE, "RH= 98.4 %RH T= 88.0 'F\r\n".repeat(3));
        assertThat(found.counts(0, 2).damage.get(0)).contains("does not match the pattern");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            separator = "comma"                                     | has no fields
            fields = ["a"]                                          | expected a table such as
            fields.pressure = { field = 1 }                         | has no unit
            fields.pressure = { field = 1, unit = "degC" }          | expected one of "Pa"
            fields.relative_humidity = { field = 1, unit = "1" }    | Use a gain
            fields.utc = { field = 1 }                              | cannot name a column
            fields.a = { field = 2 }; pattern = '(a)'               | from 1 to 1
            fields.a = { field = 1 }; pattern = '(a'                | not a regular expression
            fields.a = { field = 1 }; poll = true                   | Give the text to send
            fields.a = { field = 1 }; poll = 'SEND\\r'              | double quotes
            fields.a = { field = 1 }; set_up = true                 | no such command is known
            """)
    void wrongSettingsAreExplained(String keys, String message) {
        assertThatThrownBy(() -> Decoded.driver("text", keys.replace("; ", "\n")))
                .hasMessageContaining("test.toml")
                .hasMessageContaining(message);
    }
}

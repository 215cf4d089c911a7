package org.fieldflux.daq.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class OtherSonicsTest {

    private static final String WIND = "M:x =  -138 y =  -148 z =   -69 t =  1624\r\n";
    private static final String INPUTS = "M:e1=  1000 e2= -2000 e3=     3 e4=     4\r\n";

    @Test
    void aYoungsTwoUsualFormatsAreToldApart() {
        Decoded.of(
                        "young-81000",
                        "",
                        "  2.00  90.0  30.0 346.70  25.14\r  2.00  -1.00   0.30 346.70  25.14\r  2.00   0.0   0.0 346.70  25.14 3\r")
                .counts(3, 0)
                .has(0, "u=1.732 v=0 w=1.000 ts=25.14 sound_speed=346.70")
                .has(1, "u=2 v=-1 w=0.30")
                .has(2, "u=0 v=2 diagnostic=3");
    }

    @Test
    void anyOtherNeedsItsLetters() {
        String line = "  2.00  -1.00   0.30   2.24  25.14\r";
        assertThat(Decoded.of("young-81000", "", line).counts(0, 1).damage.get(0))
                .contains("`format`");
        Decoded.of("young-81000", "format = '5-B'", "COMMANDS (VERSION 8.1.04)\r" + line + line.substring(7))
                .counts(1, 1)
                .has(0, "u=2 ts=25.14");
    }

    @Test
    void aYoungsBinaryIsFoundWithoutAHeader() {
        String body = Decoded.words(ByteOrder.BIG_ENDIAN, 150, -269, 13, 29_315, 4000, 0, 13, 10) + "\0";
        String frame = body + Decoded.xor(body);
        for (int cut = 1; cut < frame.length(); cut++) {
            Decoded found = Decoded.of("young-81000", "", frame.substring(cut) + frame + "\253\315" + frame);
            assertThat(found.records).hasSize(2);
            found.has(0, "u=1.50 v=-2.69 w=0.13 ts=20.00 analogue_count_1=4000 diagnostic=0")
                    .has(1, "analogue_count_4=10");
        }
    }

    @Test
    void aMeteksErrorsKeepTheirPlaceAndItsAnswersAreNoDamage() {
        Decoded.of(
                        "metek-usa1",
                        "",
                        "C:SF=40000\r\n" + WIND + "E:quality < 50%\r\nM:\r\n"
                                + WIND.replace("M:", "H:").replace("\r", "  \r") + WIND.replace("M:", "D:")
                                + WIND.replace("-138", "-18") + INPUTS)
                .counts(5, 1)
                .has(1, "u=NaN diagnostic=1")
                .has(2, "u=NaN diagnostic=0")
                .has(3, "u=-1.38 diagnostic=0")
                .has(4, "diagnostic=2");
    }

    @Test
    void aMeteksInputsJoinTheWindBeforeThemAndNoOther() {
        Decoded.of("metek-usa1", "analogue_lines = 1", WIND + INPUTS + WIND + WIND.substring(9) + INPUTS + WIND)
                .counts(3, 1)
                .has(0, "u=-1.38 analogue_count_1=1000 analogue_count_2=-2000")
                .has(1, "analogue_count_1=NaN")
                .has(2, "ts=16.24");
    }
}

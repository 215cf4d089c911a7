package org.fieldflux.daq.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.junit.jupiter.api.Test;

class OpeningTest {

    private static List<String> sent(String model, String keys) {
        return Decoded.driver(model, keys).opening().stream().map(Command::text).toList();
    }

    @Test
    void nothingIsSentUnlessItIsAskedFor() {
        for (InstrumentModel model : Drivers.models()) {
            Driver driver = Decoded.driver(
                    model.id(),
                    model == InstrumentModel.TEXT
                            ? "fields.a.field = 1"
                            : model == InstrumentModel.LI_6262 ? "fields = ['22']" : "");
            assertThat(driver.opening()).isEmpty();
            assertThat(driver.poll()).isEmpty();
            assertThat(driver.isRegular()).isEqualTo(model != InstrumentModel.NMEA);
            assertThat(driver.quantities().stream().map(Quantity::name)).doesNotHaveDuplicates();
        }
    }

    @Test
    void queriesFollowTheSetUpInsideTheCommandMode() {
        String keys = "set_up = true\nidentify = true\ncommands = [\"own\\r\"]";
        assertThat(sent("gill-windmaster", keys))
                .containsExactly(
                        "*", "M1\r", "A3\r", "J2\r", "O1\r", "L1\r", "U1\r", "D1\r", "D2\r", "D3\r", "Q\r", "own\r");
        assertThat(Decoded.driver("gill-windmaster", keys).opening().stream()
                        .filter(Command::identifies)
                        .map(Command::text))
                .containsExactly("D1\r", "D2\r", "D3\r");
    }

    @Test
    void setUpsCarryTheRate() {
        assertThat(sent("csat3", "set_up = true\nrate = 20")).containsExactly("T", "rs 1\r", "Ac\r", "D");
        assertThat(sent("metek-usa1", "set_up = true\nrate = 20")).contains("SF=40000\r\n", "AV=2\r\n");
        assertThat(sent("li-850", "set_up = true\nrate = 2"))
                .contains("<LI850><CFG><OUTRATE>0.5</OUTRATE></CFG></LI850>\n");
        assertThat(sent("li-7500", "set_up = true\nrate = 10\nport = 'COM3'").get(0))
                .startsWith("(Outputs(RS232(Freq 10)")
                .endsWith("(Pres TRUE)))\n");
        assertThat(sent("li-7200", "set_up = true\nrate = 20\nport = 'tcp://box:7200'")
                        .get(0))
                .startsWith("(Outputs(ENet(Freq 20)");
        assertThat(sent("li-7000", "set_up = true\nrate = 20").get(0)).contains("(Rate 20Hz)", "\"CO2B um/m\"");
        assertThatThrownBy(() -> sent("csat3", "set_up = true\nrate = 25")).hasMessageContaining("20, 30 or 60");
    }

    @Test
    void aPolledInstrumentIsNotRegular() {
        Driver driver = Decoded.driver("li-820", "poll = true");
        assertThat(driver.poll()).contains("<LI820><DATA>?</DATA></LI820>\n");
        assertThat(driver.isRegular()).isFalse();
    }
}

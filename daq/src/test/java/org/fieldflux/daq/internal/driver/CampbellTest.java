package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CampbellTest {

    private static final String SYNC = "U\252";

    private static String csat3(int... words) {
        return Decoded.words(ByteOrder.LITTLE_ENDIAN, words);
    }

    private static String withSyncAs(String replacement) {
        String capture = Decoded.capture("csat3_binary_30hz.bin");
        return IntStream.range(0, capture.length() / 12)
                .mapToObj(i -> capture.substring(12 * i, 12 * i + 10) + replacement)
                .collect(Collectors.joining());
    }

    @Test
    void aCsat3IsReadWithoutItsSyncWordAndWithAnAnalogueWord() {
        Decoded usual = Decoded.of("csat3", "", withSyncAs(SYNC));
        assertThat(Decoded.of("csat3", "", withSyncAs("")).counts(1800, 0).records)
                .isEqualTo(usual.records);
        Decoded longer = Decoded.of("csat3", "", withSyncAs(csat3(1234) + SYNC))
                .counts(1800, 0)
                .has(7, "analogue_count_1=1234");
        assertThat(longer.column("v")).isEqualTo(usual.column("v"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", SYNC})
    void lostBytesOfACsat3GiveNoWrongRecord(String ending) {
        String stream = withSyncAs(ending).substring(0, 60 * (10 + ending.length()));
        List<List<Double>> whole = Decoded.of("csat3", "", stream).records;
        for (int at = 200; at < 260; at++) {
            for (int lost = 1; lost < 10; lost++) {
                Decoded found = Decoded.of("csat3", "", stream.substring(0, at) + stream.substring(at + lost));
                assertThat(found.records).hasSizeBetween(57, 59).isSubsetOf(whole);
                assertThat(found.damage).isNotEmpty();
            }
        }
    }

    @Test
    void aCsat3sRangesFlagsAndMissingWords() {
        Decoded.of(
                        "csat3",
                        "",
                        csat3(1000, 1000, -1000, -500, 0b0101_00_01_10_111111)
                                + SYNC
                                + csat3(0x8000, 4, 4, 0x8000, 0b0000_11_11_11_000000)
                                + SYNC
                                + csat3(0x8000, 0x8000, 0x8000, 0x8000, 0xF000)
                                + SYNC)
                .counts(3, 0)
                .has(0, "u=2 v=1 w=-0.5000 sound_speed=339.500 diagnostic=5 counter=63")
                .has(1, "u=NaN v=0.00100 ts=NaN counter=0")
                .has(2, "w=NaN diagnostic=15 counter=NaN");
    }

    @Test
    void aCsat3sSettingsAreItsIdentityAndNoDamage() {
        String stream = withSyncAs(SYNC);
        Decoded found = Decoded.of(
                "csat3",
                "",
                stream.substring(0, 120) + "\r\n>??\r\nET= 20 ts=i XD=d GN=434a SN0367\r\n>D"
                        + stream.substring(240, 360));
        assertThat(found.counts(20, 0).identities).singleElement().asString().contains("SN0367");
    }

    // The signature as the fact sheet of the protocol gives it.
    private static String signed(String body) {
        int high = 0xAA;
        int low = 0xAA;
        for (byte c : body.getBytes(US_ASCII)) {
            int next = (2 * low % 256 + low / 128 + high + c) % 256;
            high = low;
            low = next;
        }
        return body + "," + HexFormat.of().toHexDigits((short) (256 * high + low)) + "\r\n";
    }

    @Test
    void anEc100MayChangeBetweenTextAndBinary() {
        String line =
                signed("0.06839,-0.06224,-0.02411,22.46829,0,880.200,9.010,0,20.578,87.568,0.924,0.881,0.081,145948");
        String binary = Decoded.capture("ec100_binary_60hz.bin").substring(0, 120);
        Decoded.of(
                        "ec100",
                        "",
                        line
                                + binary
                                + signed("NAN,NAN,NAN,NAN,16,880.2,9.01,2049,20.578,0.0,0.924,0.881,0.081,145949")
                                + line.replace("880", "890")
                                + line)
                .counts(5, 1)
                .has(
                        0,
                        "u=0.06839 ts=22.46829 co2_density=20.0000 h2o_density=500.000 air_temperature=20.578 pressure=87.568 signal_strength=92.4 counter=145948")
                .has(1, "u=-2.818384 counter=68514683")
                .has(3, "u=NaN diagnostic=16 gas_diagnostic=2049 pressure=NaN air_temperature=20.578");
    }

    @Test
    void delaysFollowTheRateAndTheFilter() {
        assertThat(Decoded.driver("csat3", "rate = 20").delay()).isEqualTo(0.1);
        assertThat(Decoded.driver("ec100", "bandwidth = 5").delay()).isEqualTo(0.8);
        assertThat(Decoded.driver("csat3b", "").delay()).isZero();
    }
}

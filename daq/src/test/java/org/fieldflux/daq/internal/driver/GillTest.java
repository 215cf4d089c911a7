package org.fieldflux.daq.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Frames built as the manuals lay them out; there is no capture of these forms. */
class GillTest {

    private static String windMaster(int header, int... words) {
        String body = Decoded.words(ByteOrder.LITTLE_ENDIAN, words);
        return String.valueOf((char) header).repeat(2) + body + Decoded.xor(body);
    }

    private static String r3(int address, int data, int... words) {
        String body =
                Decoded.words(ByteOrder.BIG_ENDIAN, 256 * address + data) + Decoded.words(ByteOrder.BIG_ENDIAN, words);
        return "\272\272" + body + Decoded.xor(body);
    }

    private static String text(String body) {
        return "\2" + body + "\3" + Decoded.xorInHex(body) + "\r\n";
    }

    @Test
    void aWindMastersBinaryModes() {
        String shortFrame = windMaster(0xB2, 0x0A, 150, -269, 13, 34_000);
        String longFrame = windMaster(0xB4, 0, 0x0A0D, 2, 3, 34_000, 4096, -4096, 1, 0, 2000);
        Decoded found = Decoded.of(
                        "gill-windmaster",
                        "volts_per_count = 0.001",
                        "WINDMASTER 2329-701-01\r\n" + shortFrame + longFrame + text("Q,+001.61,-001.51,-000.16,M,00,")
                                + shortFrame)
                .counts(4, 0)
                .has(0, "u=1.50 v=-2.69 w=0.13 sound_speed=340.00 ts=13.70 diagnostic=10")
                .has(1, "u=25.73 analogue_1=4.096 analogue_2=-4.096")
                .has(2, "u=1.61");
        assertThat(found.identities).containsExactly("WINDMASTER 2329-701-01");
        Decoded.of("gill-windmaster", "", longFrame).has(0, "u=25.73 analogue_1=NaN");
    }

    @Test
    void aBinaryDirectionIsNotGivenAGuessedUnit() {
        String frame = windMaster(0xB1, 0, 900, 200, 0, 34_000);
        assertThat(Decoded.of("gill-windmaster", "", frame).counts(0, 1).damage.get(0))
                .contains("degrees_per_count");
        Decoded.of("gill-windmaster", "degrees_per_count = 0.1", frame).has(0, "u=0 v=2");
    }

    @Test
    void aFrameThatSeemsToLieInsideAnotherIsNotTaken() {
        String inner = windMaster(0xB2, 0, 1, 2, 3, 34_000);
        String body = Decoded.words(ByteOrder.LITTLE_ENDIAN, 7, 100) + inner + "\0\0\0";
        Decoded.of("gill-windmaster", "", "\264\264" + body + Decoded.xor(body))
                .counts(1, 0)
                .has(0, "u=1 diagnostic=7");
    }

    // C in K, the PRT in °C, and two inputs.
    private static String r3Cycle(int from, int count) {
        int[] data = {0x12, 0b1010_0000, 2, 0, 0, 1};
        return IntStream.range(from, from + count)
                .mapToObj(i -> r3(i % 6 + 1, data[i % 6], 100 + i, -250, 13, 29_315, -525, 4096, -8192))
                .collect(Collectors.joining());
    }

    @Test
    void anR3sFirstRecordsWaitForTheStatusToTellTheLayout() {
        for (int from = 0; from < 6; from++) {
            Decoded found = Decoded.of("gill-r3", "", r3Cycle(from, 12) + r3(0, 0b101, 0, 0, 0, 29_315, 0, 0, 0))
                    .counts(13, 0)
                    .has(
                            0,
                            "u=1.0" + from
                                    + " v=-2.50 w=0.13 ts=20.00 prt_temperature=-5.25 analogue_1=2.500 analogue_2=-5 analogue_3=NaN diagnostic=0")
                    .has(12, "diagnostic=5");
            assertThat(found.identities).singleElement().asString().contains("north spar");
        }
    }

    @Test
    void anR3ThatIsSetUpAnewIsFollowed() {
        String other = IntStream.range(0, 12)
                .mapToObj(i -> r3(i % 6 + 1, i % 6 == 1 ? 0x10 : 0, 77, 2, 3, 34_000))
                .collect(Collectors.joining());
        Decoded found = Decoded.of("gill-r3", "", r3Cycle(0, 6) + other);
        found.counts(18, 0).has(6, "u=0.77 sound_speed=340.00 ts=13.70 analogue_1=NaN");
        Decoded.of("gill-r3", "output_mode = 0x30\nanalogue_inputs = 0", r3(0, 0x20, 1, 2, 3, -150))
                .has(0, "ts=-1.50 diagnostic=32");
    }

    @Test
    void aLayoutThatIsOneInputTooLongIsMended() {
        Decoded found = Decoded.of("gill-r3", "output_mode = 0xA0\nanalogue_inputs = 3", "\0\377" + r3Cycle(0, 18));
        assertThat(found.records).hasSize(18);
        assertThat(found.column("analogue_3")).containsOnly(Double.NaN);
    }

    @Test
    void lostBytesOfABinaryGillCostTheirFrameOnly() {
        String frames = IntStream.range(0, 20)
                .mapToObj(i -> windMaster(0xB2, 0, 150 + 7 * i, -269 * i, 13, 34_000 + i))
                .collect(Collectors.joining());
        for (String model : List.of("gill-windmaster", "gill-r3")) {
            String stream = model.equals("gill-r3") ? r3Cycle(0, 20) : frames;
            List<List<Double>> whole = Decoded.of(model, "", stream).counts(20, 0).records;
            for (int at = 150; at < 200; at++) {
                Decoded found = Decoded.of(model, "", stream.substring(0, at) + stream.substring(at + 3));
                assertThat(found.records).hasSizeBetween(18, 19).isSubsetOf(whole);
            }
        }
    }

    @Test
    void anR3sText() {
        Decoded.of(
                        "gill-r3",
                        "",
                        text("01,00,+01.25,-00.50,+00.07,+21.50,+1.2500,")
                                + text("02,30,+01.26,-00.50,+00.07,+21.50,+1.2500,")
                                + text("00,01,+99.99,+99.99,+99.99,+99.99,+1.2500,")
                                + text("02,12,090,02.00,+00.10,340.00,"))
                .counts(4, 0)
                .has(0, "u=1.25 v=-0.50 w=0.07 ts=21.50 analogue_1=1.2500")
                .has(2, "u=NaN ts=NaN diagnostic=1")
                .has(3, "u=0 v=2 sound_speed=340");
        assertThat(Decoded.of("gill-r3", "", text("02,31,+01.26,-00.50,+00.07,+21.50,"))
                        .counts(0, 1)
                        .damage
                        .get(0))
                .contains("path speeds");
        assertThat(Decoded.of("gill-r3", "", text("04,00,+01.26,-00.50,+00.07,+21.50,"))
                        .counts(0, 1)
                        .damage
                        .get(0))
                .contains("output_mode");
    }
}

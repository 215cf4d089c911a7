package org.fieldflux.daq.internal.driver;

import java.util.List;
import java.util.Locale;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** The R. M. Young 81000, in text or binary. Its u is wind from the east, and its v wind from the north. */
final class Young81000 extends ScriptedDriver {

    static final List<Quantity> QUANTITIES = Reported.withCounts(
            4,
            Quantity.U,
            Quantity.V,
            Quantity.W,
            Quantity.SONIC_TEMPERATURE,
            Quantity.SOUND_SPEED,
            Quantity.DIAGNOSTIC);

    private static final int SHORTEST_LINE = 12;

    private final String format;

    Young81000(SettingsTable settings) {
        super(
                settings,
                Script.NONE
                        .within(Script.say("\33\33\33", ""), Script.say("X", ""))
                        .asking("R")
                        .polledBy("MA!"));
        Setting stated = settings.get("format");
        format = stated.isPresent() ? stated.text().toUpperCase(Locale.ROOT) : "";
        boolean wind = format.contains("5") || "789".chars().allMatch(letter -> format.indexOf(letter) >= 0);
        if (stated.isPresent() && !(wind && format.matches("[5789ABE-]+"))) {
            throw stated.wrong(
                    "the letters of its custom format, such as \"5ABE\": 5 or all of 7, 8 and 9, and any of A, B and E. Write - for each field to pass over");
        }
    }

    @Override
    public List<Quantity> quantities() {
        return QUANTITIES;
    }

    @Override
    public Decoder newDecoder() {
        return new TwoForms(new Binary(), new YoungLines(format), SHORTEST_LINE);
    }

    @Override
    Traits traits() {
        return new Traits(Counting.NONE, Traits.UNDOCUMENTED, 38_400, Binary.LENGTH);
    }

    /** Big-endian u, v, w, temperature and four inputs, a status byte and their XOR. */
    private static final class Binary implements BinaryForm {
        private static final int LENGTH = 18;
        private static final int HEADER = 0xABCD;

        @Override
        public int lengthEndingAt(byte[] bytes, int from, int end) {
            int start = end - LENGTH;
            if (start < from || !isPossible(bytes, start) || Bytes.xor(bytes, start, end) != 0) {
                return 0;
            }
            return start - 2 >= from && Bytes.bigEndian(bytes, start - 2) == HEADER ? LENGTH + 2 : LENGTH;
        }

        // There need be no header, so the values' ranges must show where a frame lies.
        private static boolean isPossible(byte[] bytes, int start) {
            boolean possible = true;
            for (int i = 7; possible && i >= 0; i--) {
                int word = Bytes.bigEndian(bytes, start + 2 * i);
                possible =
                        i > 3 ? word <= 4095 : i == 3 ? word > 20_000 && word < 35_000 : Math.abs((short) word) <= 6000;
            }
            return possible;
        }

        @Override
        public void read(byte[] bytes, int from, int length, RecordSink sink) {
            int start = from + length - LENGTH;
            double[] values = SampleBlock.emptySlots(QUANTITIES.size());
            for (int i = 0; i < 4; i++) {
                int word = Bytes.bigEndian(bytes, start + 2 * i);
                values[i] = (i < 3 ? (short) word : word) / 100.0;
                values[values.length - 4 + i] = Bytes.bigEndian(bytes, start + 8 + 2 * i);
            }
            values[YoungLines.STATUS] = bytes[start + 16] & 0xFF;
            sink.record(values);
        }
    }
}

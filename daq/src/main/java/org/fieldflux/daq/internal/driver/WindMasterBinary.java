package org.fieldflux.daq.internal.driver;

import org.fieldflux.core.internal.air.SonicTemperature;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** The WindMaster's modes M7 to M10: a doubled header byte, little-endian words, and their XOR. */
final class WindMasterBinary implements BinaryForm {

    private static final int FIRST_HEADER = 0xB1;
    private static final int SHORT = 13;
    private static final int LONG = 23;
    private static final int INPUTS = 4;
    private static final int HIGHEST_STATUS = 0x0B;

    private final boolean expected;
    private final double degreesPerCount;
    private final double voltsPerCount;
    private final boolean highByteFirst;

    // The manual gives no scale for the inputs, and prints three of them high byte first, perhaps in error.
    WindMasterBinary(SettingsTable settings) {
        expected = ScriptedDriver.isOn(settings.get("binary"));
        degreesPerCount = GillValues.degreesPerCount(settings);
        voltsPerCount = settings.get("volts_per_count").numberOr(Double.NaN, 1e-6, 1, "V");
        highByteFirst = ScriptedDriver.isOn(settings.get("inputs_high_byte_first"));
    }

    /** Whether the settings say that it sends these, which fit a slower line than its text. */
    boolean isExpected() {
        return expected;
    }

    @Override
    public int lengthEndingAt(byte[] bytes, int from, int end) {
        for (int length = SHORT; length <= LONG && length <= end - from; length += LONG - SHORT) {
            int start = end - length;
            // One byte of checksum is too weak to trust a header found inside another frame.
            if (lengthAt(bytes, start) == length
                    && !isBegun(bytes, from, end)
                    && Bytes.xor(bytes, start + 2, end) == 0
                    && isPossible(bytes, start)) {
                return length;
            }
        }
        return 0;
    }

    @Override
    public boolean isBegun(byte[] bytes, int from, int end) {
        return end - from >= 2 && end - from < lengthAt(bytes, from);
    }

    @Override
    public void read(byte[] bytes, int from, int length, RecordSink sink) {
        double[] values = SampleBlock.emptySlots(WindMaster.QUANTITIES.size());
        for (int i = 0; i < 3; i++) {
            values[i] = GillValues.HUNDREDTH * (short) Bytes.littleEndian(bytes, from + 4 + 2 * i);
        }
        // B1 and B3 are polar.
        if ((bytes[from] & 1) == 1) {
            if (Double.isNaN(degreesPerCount)) {
                sink.damaged(GillValues.NO_DIRECTION_SCALE);
                return;
            }
            GillValues.fromPolar(degreesPerCount * Bytes.littleEndian(bytes, from + 4), values[1], values);
        }
        values[WindMaster.STATUS] = Bytes.littleEndian(bytes, from + 2);
        double soundSpeed = soundSpeed(bytes, from);
        values[WindMaster.SOUND_SPEED] = isSound(soundSpeed) ? soundSpeed : Double.NaN;
        values[WindMaster.TEMPERATURE] = SonicTemperature.fromSoundSpeed(values[WindMaster.SOUND_SPEED]);
        for (int i = 0; length == LONG && i < INPUTS; i++) {
            int at = from + 12 + 2 * i;
            values[WindMaster.STATUS + 1 + i] = voltsPerCount
                    * (short) (highByteFirst && i > 0 ? Bytes.bigEndian(bytes, at) : Bytes.littleEndian(bytes, at));
        }
        sink.record(values);
    }

    private static int lengthAt(byte[] bytes, int start) {
        int mode = (bytes[start] & 0xFF) - FIRST_HEADER;
        return mode < 0 || mode > 3 || bytes[start + 1] != bytes[start] ? 0 : mode < 2 ? SHORT : LONG;
    }

    private static boolean isPossible(byte[] bytes, int start) {
        int status = Bytes.littleEndian(bytes, start + 2);
        double soundSpeed = soundSpeed(bytes, start);
        return status <= HIGHEST_STATUS && (status != 0 || soundSpeed == 0 || isSound(soundSpeed));
    }

    // Unsigned, as 340 m/s does not fit a signed word.
    private static double soundSpeed(byte[] bytes, int start) {
        return GillValues.HUNDREDTH * Bytes.littleEndian(bytes, start + 10);
    }

    private static boolean isSound(double speed) {
        return speed > 270 && speed < 400;
    }
}

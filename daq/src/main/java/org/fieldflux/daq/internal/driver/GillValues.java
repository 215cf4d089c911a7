package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.text.Decimals;

/** What Gill's instruments have in common in how they state values. */
final class GillValues {

    /** The size of one count of a wind, a speed of sound or a temperature. */
    static final double HUNDREDTH = 0.01;

    /** A text record is longer than this, and a binary one has no such run of printable bytes. */
    static final int SHORTEST_LINE = 16;

    static final String NO_DIRECTION_SCALE =
            "it is polar and binary, and the unit of its direction is not known; set the sonic to u-v-w, or give degrees_per_count";

    private GillValues() {}

    /** NaN if the settings do not give it. */
    static double degreesPerCount(SettingsTable settings) {
        return settings.get("degrees_per_count").numberOr(Double.NaN, 1e-3, 1, "degrees");
    }

    /** Fills u and v from a speed and the direction (degrees) that the wind comes from. */
    static void fromPolar(double direction, double speed, double[] values) {
        values[0] = -speed * StrictMath.cos(Math.toRadians(direction));
        values[1] = speed * StrictMath.sin(Math.toRadians(direction));
    }

    /** As {@link Decimals#parse}; a field that holds at least so many nines before its point, and nothing else, is missing. */
    static double number(String field, int nines) {
        int start = field.startsWith("+") || field.startsWith("-") ? 1 : 0;
        boolean missing = field.length() >= start + nines;
        for (int i = start; missing && i < field.length(); i++) {
            missing = field.charAt(i) == '9' || (field.charAt(i) == '.' && i >= start + nines);
        }
        return missing
                ? Double.NaN
                : Decimals.parse(
                        field.strip().getBytes(ISO_8859_1), 0, field.strip().length(), false);
    }

    /** The value of a field of two hex digits, or -1. */
    static int hexByte(String field) {
        return field.length() == 2 && HexFormat.isHexDigit(field.charAt(0)) && HexFormat.isHexDigit(field.charAt(1))
                ? HexFormat.fromHexDigits(field)
                : -1;
    }

    static void report(double[] values, RecordSink sink) {
        for (double value : values) {
            if (Double.isInfinite(value)) {
                sink.damaged("its checksum holds, but a field is not a number");
                return;
            }
        }
        sink.record(values);
    }
}

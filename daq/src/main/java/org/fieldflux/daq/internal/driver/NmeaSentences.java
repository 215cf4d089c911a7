package org.fieldflux.daq.internal.driver;

import java.time.DateTimeException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.formats.internal.text.Decimals;

/** Reads NMEA sentences whose checksum holds. Without a fix they give neither a position nor a time. */
final class NmeaSentences {

    static final List<Quantity> QUANTITIES = List.of(
            Quantity.LATITUDE,
            Quantity.LONGITUDE,
            Quantity.plain("altitude"),
            Quantity.UTC,
            Quantity.plain("fix"),
            Quantity.plain("satellites"),
            Quantity.plain("hdop"),
            new Quantity("ground_speed", Unit.METRES_PER_SECOND),
            Quantity.plain("course"));

    private static final int ALTITUDE = 2;
    private static final int UTC = 3;
    private static final int FIX = 4;
    private static final int SATELLITES = 5;
    private static final int HDOP = 6;
    private static final int SPEED = 7;
    private static final int COURSE = 8;

    private static final double KNOT = 1852 / 3600.0;
    private static final Pattern DEGREES_AND_MINUTES = Pattern.compile("(\\d{2,3})([0-5]\\d(?:\\.\\d+)?)");

    private final NmeaClock clock = new NmeaClock();
    private final Remarks remarks = new Remarks();

    void read(String sentence, RecordSink sink) {
        List<String> fields = List.of(sentence.split(",", -1));
        // Makers' own sentences begin with P, and may end in the same letters.
        String type = fields.get(0).length() == 5 && !sentence.startsWith("P")
                ? fields.get(0).substring(2)
                : "";
        double[] values = SampleBlock.emptySlots(QUANTITIES.size());
        try {
            switch (type) {
                case "GGA" -> readFix(sized(fields, 15, 15), values);
                case "RMC" -> readMinimum(sized(fields, 12, 14), values);
                case "GLL" -> readPosition(sized(fields, 7, 8), values);
                case "ZDA" ->
                    values[UTC] =
                            clock.ofDateOnly(sized(fields, 7, 7).get(1), fields.get(2), fields.get(3), fields.get(4));
                default -> {
                    if (type.equals("TXT")) {
                        remarks.add(sentence);
                    }
                    return;
                }
            }
        } catch (IllegalArgumentException | DateTimeException e) {
            sink.damaged("its checksum holds, but it is not laid out as a " + type + " sentence");
            return;
        }
        remarks.tell(sink);
        sink.record(values);
    }

    /** After a break in the stream, the date and the fix are no longer known. */
    void forget(RecordSink sink) {
        clock.loseFix();
        remarks.tell(sink);
    }

    // Qualities above 5 are dead reckoning, manual input and simulation.
    private void readFix(List<String> fields, double[] values) {
        double quality = number(fields.get(6));
        values[SATELLITES] = number(fields.get(7));
        if (hasFix(quality >= 1 && quality <= 5, fields, 2, values)) {
            values[HDOP] = number(fields.get(8));
            values[ALTITUDE] = fields.get(10).equals("M") ? number(fields.get(9)) : Double.NaN;
            values[UTC] = clock.ofFix(fields.get(1), "");
        }
    }

    private void readMinimum(List<String> fields, double[] values) {
        if (hasFix(isValid(fields, 2, 12), fields, 3, values)) {
            values[SPEED] = KNOT * number(fields.get(7));
            values[COURSE] = number(fields.get(8));
            values[UTC] = clock.ofFix(fields.get(1), fields.get(9));
        }
    }

    private void readPosition(List<String> fields, double[] values) {
        if (hasFix(isValid(fields, 6, 7), fields, 1, values)) {
            values[UTC] = clock.ofFix(fields.get(5), "");
        }
    }

    private static boolean isValid(List<String> fields, int status, int mode) {
        return fields.get(status).equals("A")
                && (mode >= fields.size() || !List.of("N", "E", "M", "S").contains(fields.get(mode)));
    }

    private boolean hasFix(boolean valid, List<String> fields, int latitude, double[] values) {
        values[FIX] = valid ? 1 : 0;
        if (valid) {
            values[0] = angle(fields.get(latitude), fields.get(latitude + 1), List.of("N", "S"), 90);
            values[1] = angle(fields.get(latitude + 2), fields.get(latitude + 3), List.of("E", "W"), 180);
        } else {
            clock.loseFix();
        }
        return valid;
    }

    private static double angle(String text, String side, List<String> sides, int limit) {
        Matcher parts = DEGREES_AND_MINUTES.matcher(text);
        require(parts.matches() && sides.contains(side));
        double degrees = Integer.parseInt(parts.group(1)) + Double.parseDouble(parts.group(2)) / 60;
        require(degrees <= limit);
        return side.equals(sides.get(0)) ? degrees : -degrees;
    }

    private static double number(String text) {
        double value = Decimals.parse(text, false);
        require(value != Decimals.MALFORMED);
        return value;
    }

    // A checksum of one byte lets one broken sentence in 256 through.
    private static List<String> sized(List<String> fields, int least, int most) {
        require(fields.size() >= least && fields.size() <= most);
        return fields;
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException();
        }
    }
}

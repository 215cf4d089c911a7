package org.fieldflux.daq.internal.driver;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes Unix time (s) of a receiver's times of day and dates, or NaN where that cannot be trusted. */
final class NmeaClock {

    private static final double DAY = 86_400;

    // The GPS week count last rolled over on this day. A receiver that missed it reports dates 19.6 years too early.
    private static final LocalDate EARLIEST = LocalDate.of(2019, 4, 7);

    // For so long (s) a date holds for sentences that have none, and a fix for those that state none.
    private static final double DATE_HOLDS = 600;
    private static final double FIX_HOLDS = 2;

    private static final Pattern TIME = Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)([0-6]\\d(?:\\.\\d+)?)");

    private double dated = Double.NaN;
    private double fixTimeOfDay = Double.NaN;

    void loseFix() {
        dated = Double.NaN;
        fixTimeOfDay = Double.NaN;
    }

    /** For a sentence with a valid fix. The date is ddmmyy, or empty. */
    double ofFix(String time, String date) {
        fixTimeOfDay = timeOfDay(time);
        if (date.isEmpty()) {
            double elapsed = since(dated % DAY, fixTimeOfDay);
            return elapsed <= DATE_HOLDS
                    ? DAY * Math.rint((dated + elapsed - fixTimeOfDay) / DAY) + fixTimeOfDay
                    : Double.NaN;
        }
        if (date.length() != 6) {
            throw new IllegalArgumentException(date);
        }
        int year = Integer.parseInt(date.substring(4));
        return date(fixTimeOfDay, date.substring(0, 2), date.substring(2, 4), year + (year < 80 ? 2000 : 1900));
    }

    /** For a sentence that does not say whether there is a fix. */
    double ofDateOnly(String time, String day, String month, String year) {
        double timeOfDay = timeOfDay(time);
        return since(fixTimeOfDay, timeOfDay) <= FIX_HOLDS && !year.isEmpty()
                ? date(timeOfDay, day, month, Integer.parseInt(year))
                : Double.NaN;
    }

    private double date(double timeOfDay, String day, String month, int year) {
        LocalDate date = LocalDate.of(year, Integer.parseInt(month), Integer.parseInt(day));
        dated = date.isBefore(EARLIEST) ? Double.NaN : DAY * date.toEpochDay() + timeOfDay;
        return dated;
    }

    // Across midnight too. The millisecond allows for rounding.
    private static double since(double earlier, double later) {
        double elapsed = later - earlier;
        return elapsed < -1e-3 ? elapsed + DAY : elapsed;
    }

    // A leap second has no Unix time.
    private static double timeOfDay(String text) {
        if (text.isEmpty()) {
            return Double.NaN;
        }
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(text);
        }
        double seconds = Double.parseDouble(parts.group(3));
        return seconds < 60
                ? 3600 * Integer.parseInt(parts.group(1)) + 60 * Integer.parseInt(parts.group(2)) + seconds
                : Double.NaN;
    }
}

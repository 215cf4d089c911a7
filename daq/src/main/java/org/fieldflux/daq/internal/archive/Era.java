package org.fieldflux.daq.internal.archive;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.TomlText;

/**
 * A stretch of recording in which the station's clock never jumped. Times are in µs.
 *
 * @param boot tells one start of the computer from another; empty where that cannot be known
 * @param start the clock's reading when it began
 * @param origin the clock's reading less the computer's uptime
 * @param correction the clock's reading less that of the computer's own
 * @param notBefore the last record of an earlier boot, which nothing since can be older than; 0 if there is none
 * @param shift what has been found to be missing from all its times
 */
public record Era(
        int number, String boot, long start, long origin, long correction, long notBefore, Basis basis, long shift) {

    /** Clocks that have lost their setting start from 1970, 1980, 2000 or 2001. */
    public static final long EARLIEST_DATE = Micros.of(Instant.parse("2005-01-01T00:00:00Z"));

    /** What its times rest on. */
    public enum Basis {
        /** The computer's clock had no date. */
        UNSET,
        /** The computer started with its clock earlier than data already recorded. */
        BEHIND,
        /** It started with its clock just where the data had ended, as one without a battery does. */
        RESUMED,
        /** The computer's clock, with nothing known for or against it. */
        COMPUTER,
        /** The computer's clock after it was set. */
        SET,
        /** A satellite receiver. */
        GPS
    }

    public Era withShift(long total) {
        return new Era(number, boot, start, origin, correction, notBefore, basis, total);
    }

    public Era with(Basis otherBasis, long otherCorrection) {
        return new Era(number, boot, start, origin, otherCorrection, notBefore, otherBasis, shift);
    }

    /** Whether both describe the same stretch, perhaps at different stages. */
    public boolean isSame(Era other) {
        return number == other.number && start == other.start && boot.equals(other.boot);
    }

    /** Whether its times are known to be wrong. */
    public boolean isWrong() {
        return shift == 0 && (basis == Basis.UNSET || basis == Basis.BEHIND);
    }

    /** As TOML. */
    public String text() {
        return "number = " + number + "\nboot = " + TomlText.quoted(boot) + "\nstart = " + start + "\norigin = "
                + origin + "\ncorrection = " + correction + "\nnot_before = " + notBefore + "\nbasis = \""
                + Setting.spelling(basis) + "\"\nshift = "
                + shift + "\n";
    }

    /** Reads {@link #text}. Each archive file has one, which is too often for a TOML parser. */
    public static Optional<Era> parse(String text) {
        Map<String, String> keys = keys(text);
        try {
            return Optional.of(new Era(
                    Integer.parseInt(keys.getOrDefault("number", "")),
                    keys.getOrDefault("boot", ""),
                    Long.parseLong(keys.getOrDefault("start", "")),
                    Long.parseLong(keys.getOrDefault("origin", "")),
                    Long.parseLong(keys.getOrDefault("correction", "")),
                    Long.parseLong(keys.getOrDefault("not_before", "0")),
                    Basis.valueOf(keys.getOrDefault("basis", "").toUpperCase(Locale.ROOT)),
                    Long.parseLong(keys.getOrDefault("shift", ""))));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static Map<String, String> keys(String text) {
        return text.lines()
                .map(line -> line.split(" = ", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1].replace("\"", ""), (a, b) -> a));
    }
}

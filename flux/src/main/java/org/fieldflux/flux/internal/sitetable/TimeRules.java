package org.fieldflux.flux.internal.sitetable;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fieldflux.formats.internal.text.TimePattern;

/**
 * What the user says about a table's time stamps.
 *
 * @param columns that hold them; empty to recognise them
 * @param format of those cells, joined by blanks
 * @param zone whose legal time they keep, if not local standard time
 * @param shift is added to each
 */
public record TimeRules(
        List<String> columns,
        Optional<TimePattern> format,
        Optional<Mark> marks,
        Optional<ZoneId> zone,
        Duration shift) {

    public static final TimeRules RECOGNISED = parse(Map.of());

    private static final int LONGEST_SHIFT_MINUTES = 1440;

    /** The instant of its period that a stamp gives. */
    public enum Mark {
        START,
        MIDDLE,
        END;

        long secondsAfterStart(long step) {
            return switch (this) {
                case START -> 0;
                case MIDDLE -> step / 2;
                case END -> step;
            };
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Reads the keys columns, format, marks, zone and shift. An IllegalArgumentException says what is wrong. */
    public static TimeRules parse(Map<String, String> settings) {
        for (String key : settings.keySet()) {
            if (!List.of("columns", "format", "marks", "zone", "shift").contains(key)) {
                throw new IllegalArgumentException(key + " is no key. Use columns, format, marks, zone or shift.");
            }
        }
        return new TimeRules(
                Arrays.stream(settings.getOrDefault("columns", "").split(",", -1))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList(),
                Optional.ofNullable(settings.get("format")).map(TimeRules::format),
                Optional.ofNullable(settings.get("marks")).map(TimeRules::mark),
                Optional.ofNullable(settings.get("zone")).map(TimeRules::zone),
                shift(settings.getOrDefault("shift", "0")));
    }

    private static TimePattern format(String text) {
        TimePattern pattern = new TimePattern(text);
        if (!pattern.isDated() || !text.contains("HH")) {
            throw new IllegalArgumentException(
                    "format must hold yyyy or yy, mm and dd or ddd, and HH, as in \"dd.mm.yyyy HH:MM\".");
        }
        return pattern;
    }

    private static Mark mark(String text) {
        return Arrays.stream(Mark.values())
                .filter(mark -> mark.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("marks must be start, middle or end."));
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("zone must be like Europe/Berlin, UTC or +02:00.", e);
        }
    }

    private static Duration shift(String text) {
        if (!text.matches("[-+]?\\d{1,4}") || Math.abs(Integer.parseInt(text)) > LONGEST_SHIFT_MINUTES) {
            throw new IllegalArgumentException("shift must be whole minutes, from -1440 to 1440.");
        }
        return Duration.ofMinutes(Integer.parseInt(text));
    }
}

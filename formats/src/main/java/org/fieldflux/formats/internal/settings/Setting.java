package org.fieldflux.formats.internal.settings;

import static java.util.Objects.requireNonNull;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.TimeStamps;
import org.jspecify.annotations.Nullable;

/** One key of a table, present or not. Reading it checks the value and records what was used. */
public final class Setting {

    private final SettingsTable table;
    private final String key;
    private final SettingsTable.@Nullable Entry entry;

    Setting(SettingsTable table, String key, SettingsTable.@Nullable Entry entry) {
        this.table = table;
        this.key = key;
        this.entry = entry;
    }

    /** The same key, standing at this value if the file does not give one. */
    public Setting or(Object fallback) {
        return entry != null ? this : new Setting(table, key, new SettingsTable.Entry(fallback, table.place()));
    }

    public boolean isPresent() {
        return entry != null;
    }

    public boolean isTable() {
        return entry != null && entry.value() instanceof SettingsTable;
    }

    public boolean isFlag() {
        return entry != null && entry.value() instanceof Boolean;
    }

    public boolean isNumber() {
        return entry != null && entry.value() instanceof Number;
    }

    public Place place() {
        return entry == null ? table.place() : entry.place();
    }

    /** An error at this key's line. The message follows the key's name. */
    public InputException error(String message) {
        return place().error(key + " " + message);
    }

    public String text() {
        String expected = "text in quotes";
        if (!(value(expected) instanceof String text) || text.isBlank()) {
            throw wrong(expected);
        }
        return used(text);
    }

    /** Text that may be all blanks or line ends, as a command can be. */
    public String verbatim() {
        String expected = "text in quotes";
        if (!(value(expected) instanceof String text)) {
            throw wrong(expected);
        }
        return used(text);
    }

    /** A name that is safe in a tag, a topic and a log line. */
    public String name() {
        String name = text();
        if (name.length() > 64 || name.chars().anyMatch(c -> Character.isISOControl(c) || c == '\\')) {
            throw wrong("at most 64 characters, with no backslash or line break");
        }
        return name;
    }

    public boolean flag() {
        String expected = "true or false, without quotes";
        if (!(value(expected) instanceof Boolean flag)) {
            throw wrong(expected);
        }
        return used(flag);
    }

    /** A number in this range, of this unit. */
    public double number(double lowest, double highest, String unit) {
        String expected = range("a number", lowest, highest, unit);
        if (!(value(expected) instanceof Number number)
                || !(number.doubleValue() >= lowest && number.doubleValue() <= highest)) {
            throw wrong(expected);
        }
        return used(number).doubleValue();
    }

    /** As {@link #number}, for a key that is left out of the resolved settings while it is absent. */
    public double numberOr(double absent, double lowest, double highest, String unit) {
        return isPresent() ? number(lowest, highest, unit) : absent;
    }

    /** A list of numbers in this range. */
    public List<Double> numbers(double lowest, double highest, String unit) {
        String expected = range("a list of numbers", lowest, highest, unit);
        if (!(value(expected) instanceof List<?> list)
                || !list.stream()
                        .allMatch(item -> item instanceof Number number
                                && number.doubleValue() >= lowest
                                && number.doubleValue() <= highest)) {
            throw wrong(expected);
        }
        return used(list.stream().map(item -> ((Number) item).doubleValue()).toList());
    }

    /** A list of [from, to] bearings. */
    public List<Sector> sectors() {
        String expected = "a list of [from, to] bearings, such as [[150, 210]]";
        if (!(value(expected) instanceof List<?> list)) {
            throw wrong(expected);
        }
        List<Sector> sectors = new ArrayList<>();
        for (Object item : used(list)) {
            if (!(item instanceof List<?> pair
                    && pair.size() == 2
                    && pair.get(0) instanceof Number from
                    && pair.get(1) instanceof Number to)) {
                throw wrong(expected);
            }
            sectors.add(new Sector(from.doubleValue(), to.doubleValue()));
        }
        return sectors;
    }

    /** The constants that a list of texts names. */
    public <E extends Enum<E>> Set<E> choices(Class<E> type) {
        Set<E> chosen = EnumSet.noneOf(type);
        for (String text : texts()) {
            chosen.add(EnumSet.allOf(type).stream()
                    .filter(option -> spelling(option).equalsIgnoreCase(text.strip()))
                    .findFirst()
                    .orElseThrow(() -> wrong("any of "
                            + TomlText.value(EnumSet.allOf(type).stream()
                                    .map(Setting::spelling)
                                    .toList()))));
        }
        return chosen;
    }

    public int wholeNumber(int lowest, int highest, String unit) {
        String expected = range("a whole number", lowest, highest, unit);
        if (!(value(expected) instanceof Number number)
                || number.doubleValue() != number.intValue()
                || number.intValue() < lowest
                || number.intValue() > highest) {
            throw wrong(expected);
        }
        return used(number.intValue());
    }

    /** The option that the text names, in any letter case. */
    public <T> T choice(Collection<T> options, Function<T, String> naming) {
        String expected =
                "one of " + options.stream().map(naming).map(TomlText::quoted).collect(Collectors.joining(", "));
        Object value = value(expected);
        T chosen = options.stream()
                .filter(option -> value instanceof String text && text.strip().equalsIgnoreCase(naming.apply(option)))
                .findFirst()
                .orElseThrow(() -> wrong(expected));
        used(naming.apply(chosen));
        return chosen;
    }

    /** The constant that the text names: {@code DOUBLE_ROTATION} is written "double-rotation". */
    public <E extends Enum<E>> E choice(Class<E> type) {
        return choice(EnumSet.allOf(type), Setting::spelling);
    }

    /** How a constant is written in a settings file. */
    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A path, taken relative to the file that names it. */
    public Path path() {
        try {
            Path path = place().file().resolveSibling(text()).normalize();
            used(path.toAbsolutePath().normalize().toString());
            return path.toString().isEmpty() ? Path.of(".") : path;
        } catch (InvalidPathException e) {
            throw wrong("a path that this system allows");
        }
    }

    public List<String> texts() {
        String expected = "a list of texts, such as [\"a\", \"b\"]";
        if (!(value(expected) instanceof List<?> list) || !list.stream().allMatch(String.class::isInstance)) {
            throw wrong(expected);
        }
        return used(list.stream().map(String.class::cast).toList());
    }

    /** Two ascending numbers, written [low, high]. */
    public Range range(double lowest, double highest, String unit) {
        String expected = range("[low, high], both", lowest, highest, unit);
        if (value(expected) instanceof List<?> list
                && list.size() == 2
                && list.get(0) instanceof Number low
                && list.get(1) instanceof Number high
                && lowest <= low.doubleValue()
                && low.doubleValue() <= high.doubleValue()
                && high.doubleValue() <= highest) {
            used(list);
            return new Range(low.doubleValue(), high.doubleValue());
        }
        throw wrong(expected);
    }

    /** Two ascending numbers. */
    public record Range(double low, double high) {}

    /** A date and time, in this clock unless it carries an offset. */
    public Instant time(ZoneOffset clock) {
        String expected = "a date and time, such as 2024-06-07 12:45:00";
        long micros = new TimeStamps(clock).parse(value(expected).toString());
        if (micros == TimeStamps.NONE) {
            throw wrong(expected);
        }
        return used(Micros.toInstant(micros).atOffset(clock)).toInstant();
    }

    /** An offset from UTC, written in hours. */
    public ZoneOffset utcOffset() {
        return ZoneOffset.ofTotalSeconds(60 * (int) Math.round(60 * number(-12, 14, "hours east of UTC")));
    }

    /** The error for a value that is not what this key takes. */
    public InputException wrong(String expected) {
        return error("is %s, expected %s.".formatted(TomlText.value(value(expected)), expected));
    }

    private Object value(String expected) {
        if (entry == null) {
            throw table.missing(key, expected);
        }
        return entry.value();
    }

    private <T> T used(T value) {
        table.resolve(key, requireNonNull(value));
        return value;
    }

    private static String range(String what, double lowest, double highest, String unit) {
        return "%s from %s to %s (%s)".formatted(what, Decimals.format(lowest, 9), Decimals.format(highest, 9), unit);
    }
}

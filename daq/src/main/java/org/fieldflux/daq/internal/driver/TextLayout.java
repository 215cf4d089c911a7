package org.fieldflux.daq.internal.driver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.Fields;

/**
 * How the lines of a text instrument are cut, and what their fields hold.
 *
 * @param pattern whose groups are the fields; without one, the separator cuts them
 * @param count of the fields on a line, read or not
 * @param skip lines that are neither records nor damage
 * @param missing numbers that stand for no value
 */
record TextLayout(
        Optional<Pattern> pattern,
        char separator,
        int count,
        List<Field> fields,
        Optional<Pattern> skip,
        List<Double> missing) {

    private static final int MOST_FIELDS = 500;
    private static final Map<String, Character> SEPARATORS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "space", Fields.BLANKS);

    /** The position is counted from 0. */
    record Field(int position, Conversion conversion) {}

    static TextLayout read(SettingsTable settings) {
        Optional<Pattern> pattern = pattern(settings.get("pattern"));
        if (pattern.isPresent() && settings.get("separator").isPresent()) {
            throw settings.get("separator").error("stands beside pattern. Keep one of the two.");
        }
        int groups = pattern.map(one -> one.matcher("").groupCount()).orElse(MOST_FIELDS);
        if (groups == 0) {
            throw settings.get("pattern").error("has no groups. Put each value in parentheses, as in 'T= *(\\S+)'.");
        }
        List<Field> fields = fields(settings, groups);
        int last = fields.get(fields.size() - 1).position() + 1;
        return new TextLayout(
                pattern,
                pattern.isPresent()
                        ? Fields.BLANKS
                        : separator(settings.get("separator").or("comma")),
                pattern.isPresent()
                        ? groups
                        : settings.get("field_count").or(last).wholeNumber(last, MOST_FIELDS, "fields on a line"),
                fields,
                pattern(settings.get("skip")),
                settings.get("missing").or(List.of(Decimals.MISSING)).numbers(-1e38, 1e38, "as sent"));
    }

    private static List<Field> fields(SettingsTable settings, int most) {
        String example = "a table such as fields.air_temperature = { field = 1, unit = \"degC\" }";
        if (!settings.get("fields").isPresent()) {
            throw settings.missing("fields", example);
        }
        if (!settings.get("fields").isTable() || settings.table("fields").keys().isEmpty()) {
            throw settings.get("fields").wrong(example);
        }
        SettingsTable table = settings.table("fields");
        List<Field> fields = new ArrayList<>();
        for (String name : table.keys()) {
            if (!table.get(name).isTable()) {
                throw table.get(name).wrong("{ field = 1, unit = \"...\" }");
            }
            fields.add(new Field(
                    table.table(name).get("field").wholeNumber(1, most, "counted from 1") - 1,
                    Conversion.read(table, name, Unit.NONE)));
        }
        fields.sort(Comparator.comparingInt(Field::position));
        return List.copyOf(fields);
    }

    private static char separator(Setting setting) {
        String text = setting.verbatim();
        Character named = SEPARATORS.get(text.toLowerCase(Locale.ROOT));
        if (named == null && !text.matches("[\\s\\p{Punct}&&[^-+.\"\\r\\n]]")) {
            throw setting.wrong("\"comma\", \"semicolon\", \"tab\", \"space\" or one punctuation mark");
        }
        return named == null ? text.charAt(0) : named;
    }

    private static Optional<Pattern> pattern(Setting setting) {
        try {
            return setting.isPresent() ? Optional.of(Pattern.compile(setting.text())) : Optional.empty();
        } catch (PatternSyntaxException e) {
            throw setting.error("is not a regular expression: " + e.getDescription()
                    + ". Correct it, and write it in 'single quotes'.");
        }
    }
}

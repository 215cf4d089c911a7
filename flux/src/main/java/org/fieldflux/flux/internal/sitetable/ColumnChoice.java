package org.fieldflux.flux.internal.sitetable;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.formats.internal.settings.Spelling;

/**
 * The column that the user names for a variable.
 *
 * @param name as in the header, in any case; "none" does without the variable
 * @param unit in place of any that the table states
 */
public record ColumnChoice(String name, Optional<String> unit) {

    /** Reads settings such as {@code TA=Tair:K}. An IllegalArgumentException says what is wrong with one. */
    public static Map<Observable, ColumnChoice> parse(List<String> settings) {
        Map<Observable, ColumnChoice> choices = new EnumMap<>(Observable.class);
        List<String> known =
                Arrays.stream(Observable.values()).map(Observable::name).toList();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2 || parts[1].isBlank() || parts[1].startsWith(":")) {
                throw new IllegalArgumentException(setting + " must be like TA=Tair or TA=Tair:K.");
            }
            String name = parts[0].strip().toUpperCase(Locale.ROOT);
            if (!known.contains(name)) {
                throw new IllegalArgumentException("%s is no variable; the nearest is %s. Use one of %s."
                        .formatted(parts[0], Spelling.nearest(name, known), String.join(", ", known)));
            }
            Observable variable = Observable.valueOf(name);
            int colon = parts[1].lastIndexOf(':');
            Optional<String> unit = colon < 0
                    ? Optional.empty()
                    : Optional.of(parts[1].substring(colon + 1).strip());
            if (unit.isPresent() && Conversion.of(variable, unit.get()).isEmpty()) {
                throw new IllegalArgumentException("%s cannot be read in %s. Use one of %s."
                        .formatted(name, unit.get(), Conversion.known(variable)));
            }
            String column = (colon < 0 ? parts[1] : parts[1].substring(0, colon)).strip();
            if (choices.put(variable, new ColumnChoice(column, unit)) != null) {
                throw new IllegalArgumentException(name + " is given twice. Keep one.");
            }
        }
        return choices;
    }

    boolean isNone() {
        return name.equalsIgnoreCase("none");
    }

    boolean names(String header) {
        return name.equalsIgnoreCase(header) || name.equalsIgnoreCase(ColumnNames.bare(header));
    }
}

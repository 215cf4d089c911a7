package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.DROPPED;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.screen.TurbulentFluxes;
import org.fieldflux.flux.internal.sitetable.RawTable.Heading;
import org.fieldflux.formats.internal.table.Tally;
import org.fieldflux.formats.internal.text.Decimals;

/**
 * A column read as a variable, on its table's own grid.
 *
 * @param unit as the user or else the table states it; empty if neither does
 * @param filled whether it holds filled-in values that cannot be told from measurements
 * @param fault why it cannot be used, with the remedy
 * @param notes that hold if it is used
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Candidate(
        Observable variable,
        Timeline timeline,
        String column,
        String unit,
        String position,
        int rank,
        boolean filled,
        double[] values,
        int count,
        String source,
        Optional<String> fault,
        List<Note> notes) {

    // Other programs' marks for a missing value. They count as such only where no measurement could be.
    private static final Set<Double> MARKS = Set.of(
            -99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -7999.0, -9999.9, -9999.99, -99999.0, -999999.0, 999.0,
            999.9, 6999.0, 7999.0, 9999.0, 99999.0);

    static Candidate read(
            Observable variable, Timeline timeline, Heading heading, Map<Observable, ColumnChoice> choices) {
        ColumnChoice choice = choices.get(variable);
        Optional<ColumnNames.Meaning> meaning = ColumnNames.meaning(heading.name());
        String unit = choice == null ? heading.unit() : choice.unit().orElse(heading.unit());
        Optional<Conversion> known = unit.isEmpty() ? Optional.of(Conversion.NONE) : Conversion.of(variable, unit);
        Conversion conversion = known.orElse(Conversion.NONE);
        String label = timeline.table().file() + ": " + heading.name();
        List<Note> notes = new ArrayList<>();
        double[] values = timeline.values(heading);
        boolean filled = meaning.isPresent() && meaning.get().filled();
        Optional<Heading> marks = timeline.table().headings().stream()
                .filter(other -> ColumnNames.fillMarks(heading.name()).contains(ColumnNames.key(other.name())))
                .filter(other -> choices.values().stream().noneMatch(one -> one.names(other.name())))
                .findFirst();
        String source = variable + ": " + heading.name() + " of "
                + timeline.table().file().getFileName();
        if (marks.isPresent()) {
            int removed = removeFilled(values, timeline.values(marks.get()), filled);
            source += ", where " + marks.get().name() + " is 0";
            if (removed > 0) {
                notes.add(DROPPED.note(
                        "%s: %d values that %s marks as gap-filled are left out.%s",
                        label,
                        removed,
                        marks.get().name(),
                        filled || !TurbulentFluxes.ALL.contains(variable)
                                ? ""
                                : " If it is a quality flag instead, give --column %s_SSITC_TEST=%s."
                                        .formatted(
                                                variable == Observable.NEE ? Observable.FC : variable,
                                                marks.get().name())));
            }
        }
        convert(variable, values, conversion, label, notes);
        source += conversion.changes()
                ? ", converted from " + conversion.spellings().get(0) + " to " + variable.unit()
                : variable.unit().equals("1") ? "" : (unit.isEmpty() ? ", taken to be in " : ", in ") + variable.unit();
        source += Conventions.adopt(variable, values, label, notes);
        Optional<String> fault = known.isPresent()
                ? Optional.empty()
                : Optional.of(
                        "%s is in %s, which is no unit known for %s. Give --column %s=%s:UNIT with one of %s, or convert the column."
                                .formatted(
                                        heading.name(),
                                        Tally.quoted(unit),
                                        variable,
                                        variable,
                                        ColumnNames.bare(heading.name()),
                                        Conversion.known(variable)));
        return new Candidate(
                variable,
                timeline,
                heading.name(),
                unit,
                meaning.map(ColumnNames.Meaning::position).orElse(""),
                meaning.map(ColumnNames.Meaning::rank).orElse(0),
                filled && marks.isEmpty(),
                values,
                Moments.count(values),
                source,
                fault,
                notes);
    }

    Path file() {
        return timeline.table().file();
    }

    /** Its values in the periods of another grid, each of which needs half of its parts. */
    double[] on(Grid grid) {
        return timeline.grid().carry(variable, values, grid, 0.5);
    }

    private static int removeFilled(double[] values, double[] marks, boolean filled) {
        int removed = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i]) && (Double.isNaN(marks[i]) ? filled : marks[i] != 0)) {
                values[i] = Double.NaN;
                removed++;
            }
        }
        return removed;
    }

    private static void convert(
            Observable variable, double[] values, Conversion conversion, String label, List<Note> notes) {
        Limits limits = Limits.of(variable);
        Set<String> found = new TreeSet<>();
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            double value = conversion.apply(values[i]);
            boolean impossible = limits.excludes(value) || (values[i] <= -999 && variable != Observable.MO_LENGTH);
            if (impossible && MARKS.contains(values[i])) {
                found.add(Decimals.format(values[i], 8));
                count++;
                value = Double.NaN;
            }
            values[i] = value;
        }
        if (count > 0) {
            notes.add(ASSUMED.note(
                    "%s: %s is taken to mark a missing value, in %d rows.", label, String.join(" or ", found), count));
        }
    }
}

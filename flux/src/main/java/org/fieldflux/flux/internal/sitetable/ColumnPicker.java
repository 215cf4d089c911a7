package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SKIPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.sitetable.RawTable.Heading;
import org.fieldflux.formats.internal.settings.Spelling;

/** Decides which column stands for each variable. Columns are never mixed, since sensors differ by offsets. */
final class ColumnPicker {

    // A fault in one of these stops the reading, because the budget would be wrong without it.
    private static final Set<Observable> ESSENTIAL = EnumSet.of(
            Observable.NEE,
            Observable.FC,
            Observable.SC,
            Observable.USTAR,
            Observable.SW_IN,
            Observable.TA,
            Observable.VPD,
            Observable.RH);
    private static final Set<Observable> WEATHER = EnumSet.of(
            Observable.SW_IN,
            Observable.SW_DIF,
            Observable.PPFD_DIF,
            Observable.T_CANOPY,
            Observable.D_SNOW,
            Observable.SW_OUT,
            Observable.LW_IN,
            Observable.LW_OUT,
            Observable.NETRAD,
            Observable.PPFD_IN,
            Observable.PPFD_OUT,
            Observable.TA,
            Observable.RH,
            Observable.VPD,
            Observable.PA,
            Observable.P,
            Observable.TS,
            Observable.SWC,
            Observable.G,
            Observable.WTD);
    private static final Set<Observable> WIND =
            EnumSet.of(Observable.USTAR, Observable.WS, Observable.WD, Observable.WS_MAX);

    private final Timeline table;
    private final Optional<Timeline> weather;
    private final Map<Observable, ColumnChoice> choices;
    private final List<Note> notes;

    ColumnPicker(Timeline table, Optional<Timeline> weather, Map<Observable, ColumnChoice> choices, List<Note> notes) {
        this.table = table;
        this.weather = weather;
        this.choices = choices;
        this.notes = notes;
    }

    /** Of each variable that has any, the usable columns of one table, with the one to use first. */
    Map<Observable, List<Candidate>> pick() {
        Map<Observable, List<Candidate>> own = recognised(table);
        Map<Observable, List<Candidate>> other = weather.map(this::recognised).orElse(Map.of());
        Map<Observable, List<Candidate>> picked = new EnumMap<>(Observable.class);
        for (Observable variable : Observable.values()) {
            ColumnChoice choice = choices.get(variable);
            List<Candidate> fromTable = own.getOrDefault(variable, List.of());
            List<Candidate> fromWeather = other.getOrDefault(variable, List.of());
            // The analyser's VPD would not match a weather station's temperature and humidity.
            boolean weatherFirst = WEATHER.contains(variable)
                    ? !fromWeather.isEmpty()
                            || (variable == Observable.VPD
                                    && picked.containsKey(Observable.TA)
                                    && picked.getOrDefault(Observable.RH, List.of()).stream()
                                            .anyMatch(one -> !one.timeline().equals(table)))
                    : WIND.contains(variable) && fromTable.isEmpty();
            List<Candidate> found = choice != null
                    ? chosen(variable, choice)
                    : Preference.ordered(
                            weatherFirst ? fromWeather : fromTable,
                            Preference.partnerPosition(variable, picked),
                            notes);
            if (!found.isEmpty() && accept(found.get(0))) {
                if (choice == null && weatherFirst) {
                    noteFuller(found.get(0), fromTable);
                }
                picked.put(
                        variable,
                        found.stream()
                                .filter(one -> one.equals(found.get(0))
                                        || UnitChecks.fault(one).isEmpty())
                                .toList());
            }
        }
        return picked;
    }

    private Map<Observable, List<Candidate>> recognised(Timeline timeline) {
        Map<Observable, List<Candidate>> found = new EnumMap<>(Observable.class);
        for (Heading heading : timeline.table().headings()) {
            ColumnNames.meaning(heading.name())
                    .filter(meaning -> !choices.containsKey(meaning.variable()))
                    .filter(meaning -> choices.values().stream().noneMatch(choice -> choice.names(heading.name())))
                    .map(meaning -> Candidate.read(meaning.variable(), timeline, heading, choices))
                    .filter(this::hasValues)
                    .ifPresent(candidate -> found.computeIfAbsent(candidate.variable(), none -> new ArrayList<>())
                            .add(candidate));
        }
        return found;
    }

    private void noteFuller(Candidate used, List<Candidate> passedOver) {
        Grid grid = table.grid();
        int count = Moments.count(used.on(grid));
        passedOver.stream()
                .filter(one -> one.count() > count + grid.size() / 20)
                .findFirst()
                .ifPresent(one -> notes.add(ASSUMED.note(
                        "%s is taken from %s, with %d values, though %s of %s has %d.",
                        used.variable(), used.file(), count, one.column(), one.file(), one.count())));
    }

    private boolean hasValues(Candidate candidate) {
        if (candidate.count() == 0) {
            notes.addAll(candidate.notes());
        }
        return candidate.count() > 0;
    }

    private List<Candidate> chosen(Observable variable, ColumnChoice choice) {
        if (choice.isNone()) {
            return List.of();
        }
        List<Timeline> tables = new ArrayList<>(List.of(table));
        weather.ifPresent(other -> tables.add(WEATHER.contains(variable) ? 0 : 1, other));
        for (Timeline timeline : tables) {
            Optional<Heading> heading = timeline.table().headings().stream()
                    .filter(one -> choice.names(one.name()))
                    .min(Comparator.comparing(
                            one -> !ColumnNames.bare(one.name()).equals(choice.name())));
            if (heading.isPresent()) {
                Candidate candidate = Candidate.read(variable, timeline, heading.get(), choices);
                if (candidate.count() == 0) {
                    throw new InputException(
                            candidate.file(),
                            "%s holds no value. Name another column with --column %s, or none."
                                    .formatted(candidate.column(), variable));
                }
                return List.of(candidate);
            }
        }
        List<String> names =
                tables.stream().flatMap(one -> one.table().names().stream()).toList();
        throw new InputException(
                table.table().file(),
                "has no column %s%s; the nearest is %s. Correct --column %s."
                        .formatted(
                                choice.name(),
                                weather.isPresent() ? ", nor has the weather file" : "",
                                Spelling.nearest(choice.name(), names),
                                variable));
    }

    private boolean accept(Candidate column) {
        Optional<String> fault = column.timeline().table().names().stream()
                                .filter(column.column()::equals)
                                .count()
                        > 1
                ? Optional.of("has two columns named " + column.column() + ". Rename one.")
                : UnitChecks.fault(column);
        if (fault.isPresent() && ESSENTIAL.contains(column.variable())) {
            throw new InputException(column.file(), fault.get());
        }
        if (fault.isPresent()) {
            notes.add(SKIPPED.note("%s: %s Until then %s is left out.", column.file(), fault.get(), column.variable()));
            return false;
        }
        notes.addAll(column.notes());
        UnitChecks.implausible(column).ifPresent(notes::add);
        UnitChecks.faint(column).ifPresent(notes::add);
        if (column.filled()) {
            notes.add(SUSPECT.note(
                    "%s: %s is gap-filled, and no _QC column tells where. All its values count as measured.",
                    column.file(), column.column()));
        }
        if (ColumnNames.isUstarFiltered(column.column())) {
            notes.add(SUSPECT.note(
                    "%s: %s has already been u*-filtered, so no sound threshold can be found from it. Give the site's with --ustar.",
                    column.file(), column.column()));
        }
        return true;
    }
}

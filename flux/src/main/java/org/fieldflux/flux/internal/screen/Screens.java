package org.fieldflux.flux.internal.screen;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SKIPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.screen.ScreenRules.Finding;

/** Takes a series through flags, storage, wind sectors, footprint, stuck values and outliers, and checks its clock. */
public final class Screens {

    private static final List<Observable> FLUXES =
            TurbulentFluxes.ALL.stream().filter(flux -> flux != Observable.FC).toList();

    private final ScreenRules rules;
    private final List<Step> steps = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private SiteSeries series;

    private Screens(SiteSeries series, ScreenRules rules) {
        this.series = series;
        this.rules = rules;
    }

    public static Screened apply(SiteSeries series, ScreenRules rules) {
        Screens screens = new Screens(series, rules);
        screens.flagsAndStorage();
        screens.surroundings();
        screens.stuckValues();
        screens.outliers();
        screens.notes.addAll(ClockCheck.of(series));
        FluxSense.check(screens.series).ifPresent(screens.notes::add);
        return new Screened(screens.series, List.copyOf(screens.steps), List.copyOf(screens.notes));
    }

    private void flagsAndStorage() {
        boolean fromParts = StorageTerm.isNeeded(series, rules.storage(), notes);
        for (Observable each : FLUXES) {
            Observable flux = each == Observable.NEE && fromParts ? Observable.FC : each;
            double[] flags = series.get(TurbulentFluxes.flag(flux));
            if (series.has(flux) && series.has(TurbulentFluxes.flag(flux))) {
                mark("quality flag", flux, row -> flags[row] > rules.worstFlag(), true);
                noteUntested(flux, row -> Double.isNaN(flags[row]), "quality flag");
            }
        }
        if (fromParts) {
            series = StorageTerm.add(series, rules.storage(), steps, notes);
        }
    }

    private void surroundings() {
        Surroundings around = new Surroundings(series, rules);
        if (!rules.excludedSectors().isEmpty()) {
            byPlace(
                    "wind sector",
                    around.lackingForSectors(),
                    around::isInExcludedSector,
                    around::lacksDirection,
                    "wind direction");
        }
        if (!rules.fetchLimits().isEmpty()) {
            byPlace(
                    "footprint",
                    around.lackingForFetch(),
                    around::reachesTooFar,
                    around::lacksFootprint,
                    "footprint or wind direction");
        }
    }

    private void byPlace(
            String name, Optional<Observable> lacking, IntPredicate marked, IntPredicate untested, String needed) {
        if (lacking.isPresent()) {
            notes.add(SKIPPED.note(
                    "The %s screen was not applied, since there is no %s. Name its column with --column %s=NAME.",
                    name, lacking.get(), lacking.get()));
            return;
        }
        FLUXES.stream().filter(series::has).toList().forEach(flux -> mark(name, flux, marked, true));
        noteUntested(Observable.NEE, untested, needed);
    }

    private void stuckValues() {
        for (Observable variable : StuckValues.VARIABLES) {
            if (series.has(variable)) {
                mark(
                        "stuck values",
                        variable,
                        StuckValues.find(series, variable)::get,
                        rules.removed().contains(Finding.STUCK));
            }
        }
    }

    private void outliers() {
        for (Observable flux : FLUXES) {
            if (series.has(flux)) {
                mark(
                        "outliers",
                        flux,
                        Outliers.find(series, flux, rules.outlierThreshold())::get,
                        rules.removed().contains(Finding.OUTLIERS));
            }
        }
    }

    private void mark(String name, Observable variable, IntPredicate marked, boolean remove) {
        steps.add(new Step(name, variable, count(variable, marked), remove));
        if (!remove) {
            return;
        }
        for (Observable twin : TurbulentFluxes.withTwins(variable)) {
            double[] values = series.get(twin).clone();
            for (int row = 0; row < values.length; row++) {
                values[row] = marked.test(row) ? Double.NaN : values[row];
            }
            if (twin == variable && series.has(twin) && Moments.count(values) == 0) {
                notes.add(SUSPECT.note("No value of %s is left after the screen \"%s\". Loosen it.", variable, name));
            }
            series = series.with(twin, values);
        }
    }

    private void noteUntested(Observable flux, IntPredicate untested, String needed) {
        int count = count(flux, untested);
        if (count > 0) {
            notes.add(ASSUMED.note("%d values of %s have no %s to be screened by, and are kept.", count, flux, needed));
        }
    }

    private int count(Observable variable, IntPredicate marked) {
        double[] values = series.get(variable);
        int count = 0;
        for (int row = 0; row < values.length; row++) {
            count += !Double.isNaN(values[row]) && marked.test(row) ? 1 : 0;
        }
        return count;
    }
}

package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.DROPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.screen.TurbulentFluxes;
import org.jspecify.annotations.Nullable;

/** Chooses, names and cleans the columns of an upload file. */
final class UploadColumns {

    // The mean of two periods' values is not the value of the two together.
    private static final Set<Observable> NOT_ADDITIVE = EnumSet.of(
            Observable.MO_LENGTH,
            Observable.ZL,
            Observable.U_SIGMA,
            Observable.V_SIGMA,
            Observable.W_SIGMA,
            Observable.T_SONIC_SIGMA);
    private static final List<Observable> FOR_ONEFLUX = List.of(
            Observable.CO2,
            Observable.FC,
            Observable.H,
            Observable.LE,
            Observable.WS,
            Observable.USTAR,
            Observable.TA,
            Observable.RH,
            Observable.PA,
            Observable.SW_IN);

    private static final int MOST_NAMED = 8;

    private final Grid from;
    private final Grid to;
    private final List<Note> notes;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final Map<Observable, Integer> counts = new EnumMap<>(Observable.class);
    private final List<String> leftOut = new ArrayList<>();

    UploadColumns(Grid from, Grid to, List<Note> notes) {
        this.from = from;
        this.to = to;
        this.notes = notes;
    }

    /** By name, in their order. None is empty, since it would erase what AmeriFlux has of that time. */
    Map<String, double[]> of(SiteInput input, SiteSeries screened, Map<Observable, double[]> filled) {
        for (Observable variable : Observable.values()) {
            List<Sensor> sensors = input.measured().stream()
                    .filter(sensor -> sensor.variable() == variable)
                    .toList();
            Optional<String> obstacle = obstacle(variable, sensors);
            if (obstacle.isEmpty()) {
                addVariable(variable, sensors, screened, filled.get(variable));
            } else if (screened.has(variable)) {
                leftOut.add(variable + " (" + obstacle.get() + ")");
            }
        }
        if (!input.unused().isEmpty()) {
            leftOut.add("the columns that were not read ("
                    + input.unused().stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                    + (input.unused().size() > MOST_NAMED
                            ? " and " + (input.unused().size() - MOST_NAMED) + " more)"
                            : ")"));
        }
        if (columns.isEmpty()) {
            throw new InputException(
                    "No upload file can be written, since no measurement is left for it. Give the table with the site's unfiltered fluxes.");
        }
        noteWhole();
        return columns;
    }

    private Optional<String> obstacle(Observable variable, List<Sensor> sensors) {
        if (sensors.isEmpty()) {
            return variable == Observable.NEE ? Optional.empty() : Optional.of("derived or gap-filled");
        }
        if (ColumnNames.isUstarFiltered(sensors.get(0).column())) {
            return Optional.of("u*-filtered");
        }
        return NOT_ADDITIVE.contains(variable) && from.step() != to.step()
                ? Optional.of("cannot be averaged")
                : Optional.empty();
    }

    private void addVariable(
            Observable variable, List<Sensor> sensors, SiteSeries screened, double @Nullable [] filled) {
        String position = sensors.isEmpty() ? "" : sensors.get(0).position();
        double[] values = variable == Observable.NEE ? withStorage(screened, sensors) : screened.get(variable);
        if (!add(variable, variable + position, values, true)) {
            leftOut.add(variable
                    + (variable == Observable.NEE && screened.has(variable)
                            ? " (no measured values with storage)"
                            : " (no value is left)"));
        } else if (filled != null) {
            add(variable, variable + "_F" + position, filled, false);
        }
        boolean flux = TurbulentFluxes.ALL.contains(variable);
        if (flux) {
            noteFiltered(variable, screened);
        }
        // Further sensors have not been screened.
        for (Sensor other : sensors.subList(Math.min(1, sensors.size()), sensors.size())) {
            if (flux || variable == Observable.FH2O || columns.containsKey(variable + other.position())) {
                leftOut.add(other.column() + " (a second column of " + variable + ")");
            } else {
                add(variable, variable + other.position(), other.values(), true);
            }
        }
    }

    // FC that only stands in for NEE is not to be published as NEE.
    private static double[] withStorage(SiteSeries screened, List<Sensor> sensors) {
        double[] net = screened.get(Observable.NEE);
        double[] flux = screened.get(Observable.FC);
        double[] storage = screened.get(Observable.SC);
        return IntStream.range(0, net.length)
                .mapToDouble(i -> net[i] == flux[i] + storage[i]
                                || (!sensors.isEmpty()
                                        && net[i] == sensors.get(0).values()[i])
                        ? net[i]
                        : Double.NaN)
                .toArray();
    }

    private boolean add(Observable variable, String name, double[] all, boolean measured) {
        Limits limits = Limits.of(variable);
        int beyond = limits.countExcluded(all);
        if (beyond > 0) {
            notes.add(DROPPED.note(
                    "The upload file has -9999 for %d values of %s beyond AmeriFlux's range of %s %s and its margin.",
                    beyond, name, limits, variable.unit()));
        }
        // The checker takes -999 and -6999 for wrong marks of a missing value.
        double[] values = from.carry(
                variable,
                Arrays.stream(all)
                        .map(value -> limits.excludes(value) || value == -999 ? Double.NaN : value)
                        .toArray(),
                to,
                1);
        int count = Moments.count(values);
        if (count == 0) {
            return false;
        }
        columns.put(name, values);
        if (measured) {
            counts.merge(variable, count, Math::max);
            if (count == values.length && TurbulentFluxes.ALL.contains(variable)) {
                notes.add(SUSPECT.note(
                        "%s has no gap, so AmeriFlux will report it as probably gap-filled. Upload only measurements under that name.",
                        name));
            }
        }
        return true;
    }

    // Calm periods that have a u* but hardly ever a flux, while the others mostly have one.
    private void noteFiltered(Observable variable, SiteSeries series) {
        double[] friction = series.get(Observable.USTAR);
        double[] flux = series.get(variable);
        double[] sun = series.potentialRadiation();
        double[] atNight = IntStream.range(0, flux.length)
                .mapToDouble(i -> sun[i] == 0 ? friction[i] : Double.NaN)
                .toArray();
        Quantiles nights = new Quantiles(atNight);
        double calm = nights.at(0.1);
        long inCalm = IntStream.range(0, flux.length)
                .filter(i -> atNight[i] <= calm && !Double.isNaN(flux[i]))
                .count();
        long inWind = IntStream.range(0, flux.length)
                .filter(i -> atNight[i] > calm && !Double.isNaN(flux[i]))
                .count();
        if (inWind > 500 && inCalm < inWind / 500) {
            notes.add(SUSPECT.note(
                    "%s is missing on nearly all calm nights, as after a u* filter. AmeriFlux asks for fluxes without one.",
                    variable));
        }
    }

    private void noteWhole() {
        if (!leftOut.isEmpty()) {
            notes.add(DROPPED.note("The upload file leaves out %s.", String.join(", ", leftOut)));
        }
        if (Stream.of(Observable.FC, Observable.FCH4, Observable.LE, Observable.H)
                .noneMatch(counts::containsKey)) {
            notes.add(
                    SUSPECT.note(
                            "The upload file has none of FC, FCH4, LE and H, which draws a warning from AmeriFlux. Add them to the table."));
        }
        List<String> scarce = FOR_ONEFLUX.stream()
                .filter(variable -> 2 * count(variable) < to.size())
                .map(variable -> (variable == Observable.SW_IN ? "SW_IN or PPFD_IN" : variable.name()) + " ("
                        + 100 * count(variable) / to.size() + " %)")
                .toList();
        if (!scarce.isEmpty()) {
            notes.add(SUSPECT.note(
                    "ONEFlux processing needs half of all periods, which the upload file lacks of %s.",
                    String.join(", ", scarce)));
        }
    }

    private int count(Observable variable) {
        return Math.max(counts.getOrDefault(variable, 0), variable == Observable.SW_IN ? count(Observable.PPFD_IN) : 0);
    }
}

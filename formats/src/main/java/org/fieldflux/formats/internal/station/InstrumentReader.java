package org.fieldflux.formats.internal.station;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.core.internal.site.Separation;
import org.fieldflux.core.internal.site.Tube;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** Reads what the [[instrument]] tables say of each instrument's model, rate and mounting. */
final class InstrumentReader {

    private static final List<InstrumentModel> ROLES =
            List.of(InstrumentModel.OTHER_SONIC, InstrumentModel.OTHER_OPEN_PATH, InstrumentModel.OTHER_CLOSED_PATH);
    private static final double LONGEST_INTERVAL = 3600;

    private final SettingsTable table;
    private final String name;
    private final InstrumentModel model;
    private final List<Note> assumed = new ArrayList<>();

    private InstrumentReader(SettingsTable table) {
        this.table = table;
        name = table.get("name").name();
        model = model(table);
    }

    static List<Station.Mounted> read(List<SettingsTable> tables) {
        List<Station.Mounted> instruments = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (SettingsTable table : tables) {
            for (Station.Mounted mounted : new InstrumentReader(table).mounted(tables, instruments)) {
                // Names become folders, and some file systems ignore case.
                if (!names.add(mounted.instrument().name().toLowerCase(Locale.ROOT))) {
                    throw table.get("name").error("is used by an earlier instrument. Give each its own.");
                }
                instruments.add(mounted);
            }
        }
        return instruments;
    }

    static double rate(SettingsTable table) {
        InstrumentModel model = model(table);
        Setting rate = table.get("rate");
        if (model.kind() != InstrumentModel.Kind.SLOW) {
            return rate.number(1, 100, "records a second");
        }
        Setting interval = table.get("interval");
        if (!interval.isPresent()) {
            return (model == InstrumentModel.NMEA ? rate.or(1) : rate)
                    .number(1 / LONGEST_INTERVAL, 100, "records a second; or give interval, in s");
        }
        if (rate.isPresent()) {
            throw interval.error("stands beside rate. Keep one of the two.");
        }
        return 1 / interval.number(0.01, LONGEST_INTERVAL, "s between records");
    }

    // With a role, a slow model is to the fluxes what any other make is.
    private static InstrumentModel model(SettingsTable table) {
        InstrumentModel model = table.get("model").choice(List.of(InstrumentModel.values()), InstrumentModel::id);
        if (model.kind() != InstrumentModel.Kind.SLOW) {
            return model;
        }
        if (table.get("columns").isPresent()) {
            throw table.get("columns")
                    .error("is for raw files, and the " + model.id()
                            + " model is read from a port. Remove it, or use [biomet] for a file.");
        }
        return model == InstrumentModel.NMEA || !table.get("role").isPresent()
                ? model
                : table.get("role")
                        .choice(
                                model == InstrumentModel.TEXT ? ROLES : List.of(InstrumentModel.OTHER_CLOSED_PATH),
                                InstrumentModel::id);
    }

    private List<Station.Mounted> mounted(List<SettingsTable> tables, List<Station.Mounted> earlier) {
        Optional<SettingsTable> carrier = carrier(tables);
        double rate = carrier.isPresent() ? carriedRate(rate(carrier.get())) : rate(table);
        double height = height(earlier);
        List<String> ignored = table.get("ignore_flags").isPresent()
                ? table.get("ignore_flags").texts()
                : List.of();
        boolean sonic = model.kind() == InstrumentModel.Kind.SONIC;
        boolean slow = model.kind() == InstrumentModel.Kind.SLOW;
        Instrument instrument = new Instrument(
                name,
                model,
                rate,
                height,
                sonic ? northOffset() : 0,
                sonic || slow
                        ? Separation.NONE
                        : separation(
                                "its fluxes are not corrected for its distance from the sonic, and will be too small"),
                model.kind() == InstrumentModel.Kind.CLOSED_PATH ? tube() : Tube.NONE,
                slow ? Double.NaN : orModels("path_length", model.pathLength()).number(0, 2, "m"),
                slow
                        ? Double.NaN
                        : orModels("response_time", model.responseTime()).number(0, 10, "s"),
                ignored);
        if (carrier.isPresent()
                && !sonic
                && !slow
                && table.get("inputs").isTable()
                && !table.get("lag_default").isPresent()) {
            assumed.add(ASSUMED.note(
                    "%s has no lag_default, and its own delay is not known; only the lag search takes it out", name));
        }
        Station.Mounted mounted = new Station.Mounted(
                instrument,
                table,
                List.copyOf(assumed),
                carrier.map(one -> one.get("name").name()));
        boolean twoHalves = model == InstrumentModel.EC100
                && table.get("port").isPresent()
                && table.get("gas_analyser").or(true).flag();
        return twoHalves ? List.of(mounted, gasHalf(instrument)) : List.of(mounted);
    }

    private Station.Mounted gasHalf(Instrument sonic) {
        assumed.clear();
        InstrumentModel gas = InstrumentModel.EC150;
        Instrument analyser = new Instrument(
                name + "-gas",
                gas,
                sonic.rate(),
                sonic.height(),
                0,
                separation("it is taken to be an IRGASON, whose paths coincide"),
                Tube.NONE,
                table.get("gas_path_length").or(gas.pathLength()).number(0, 2, "m"),
                table.get("gas_response_time").or(gas.responseTime()).number(0, 10, "s"),
                sonic.ignoredFlags());
        return new Station.Mounted(analyser, table, List.copyOf(assumed), Optional.of(name));
    }

    private Optional<SettingsTable> carrier(List<SettingsTable> tables) {
        Setting named = table.get("wired_to");
        if (!named.isPresent()) {
            return Optional.empty();
        }
        if (table.get("port").isPresent()) {
            throw named.error(
                    "stands beside port. An instrument has its own port or is wired to another; keep one of the two.");
        }
        List<SettingsTable> withPorts =
                tables.stream().filter(one -> one.get("port").isPresent()).toList();
        if (withPorts.isEmpty()) {
            throw named.error("needs an instrument with a port, and there is none. Add one, or remove this.");
        }
        return Optional.of(named.choice(withPorts, one -> one.get("name").name()));
    }

    private double carriedRate(double ofCarrier) {
        if (ofCarrier < 1 && model.kind() != InstrumentModel.Kind.SLOW) {
            throw table.get("wired_to")
                    .error(
                            "names an instrument that sends less than a record a second, which gives no fluxes. Raise its rate.");
        }
        if (table.get("rate").numberOr(ofCarrier, 0, 100, "records a second") != ofCarrier) {
            throw table.get("rate").wrong("that of the instrument it is wired to. Leave it out");
        }
        return ofCarrier;
    }

    private double height(List<Station.Mounted> earlier) {
        Setting height = table.get("height");
        if (model.kind() == InstrumentModel.Kind.SLOW) {
            return height.numberOr(Double.NaN, -20, 1000, "m above the ground");
        }
        Optional<Instrument> sonic = earlier.stream()
                .map(Station.Mounted::instrument)
                .filter(Instrument::isSonic)
                .findFirst();
        if (model.kind() == InstrumentModel.Kind.SONIC
                || sonic.isEmpty()
                || !table.get("vertical_separation").isPresent()) {
            return height.number(0.05, 1000, "m above the ground");
        }
        if (height.isPresent()) {
            throw height.error("stands beside vertical_separation. Keep one of the two.");
        }
        return sonic.get().height() + table.get("vertical_separation").number(-5, 5, "m above the sonic");
    }

    private double northOffset() {
        Setting offset = table.get("north_offset");
        if (!offset.isPresent()) {
            assumed.add(ASSUMED.note("%s has no north_offset; wind directions take it to point north", name));
        }
        double bearing = offset.or(0).number(-360, 360, "degrees clockwise from north")
                + table.get("declination").numberOr(0, -180, 180, "degrees east");
        // Gill's transducer axis lies 30 degrees anticlockwise from the north spar.
        Setting onAxis = table.get("on_axis");
        return onAxis.isPresent() && onAxis.flag() && model.id().startsWith("gill") ? bearing - 30 : bearing;
    }

    private Separation separation(String otherwise) {
        Setting northward = table.get("northward_separation");
        Setting eastward = table.get("eastward_separation");
        if (!northward.isPresent() && !eastward.isPresent()) {
            assumed.add(ASSUMED.note("%s has no northward_separation or eastward_separation; %s", name, otherwise));
        }
        return new Separation(northward.or(0).number(-5, 5, "m"), eastward.or(0).number(-5, 5, "m"));
    }

    private Tube tube() {
        Tube tube = new Tube(
                table.get("tube_length").or(0).number(0, 500, "m"),
                table.get("tube_diameter").or(0).number(0, 100, "mm, inner") / 1e3,
                Unit.LITRES_PER_MINUTE.toSi(table.get("flow").or(0).number(0, 2000, "L/min")));
        if (!tube.isKnown()) {
            assumed.add(ASSUMED.note(
                    "%s lacks tube_length, tube_diameter or flow; the tube's damping is not modelled, and lags are searched widely",
                    name));
        }
        return tube;
    }

    private Setting orModels(String key, double value) {
        return Double.isNaN(value) ? table.get(key) : table.get(key).or(value);
    }
}

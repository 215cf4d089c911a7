package org.fieldflux.flux.internal.settings;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.core.internal.site.Tube;
import org.fieldflux.flux.internal.density.BurbaHeating;
import org.fieldflux.flux.internal.density.KappaTable;
import org.fieldflux.flux.internal.eddy.GasSensor;
import org.fieldflux.flux.internal.lag.LagWindow;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.station.Station;
import org.fieldflux.formats.internal.text.Decimals;

/** Reads what one analyser measures, and the keys of its table that bear on its fluxes. */
final class SensorReader {

    // Seconds for clocks and buffers, beyond what the air takes.
    private static final double SLACK = 0.8;

    private enum Heating {
        NONE,
        LINEAR,
        MULTIPLE
    }

    private SensorReader() {}

    static List<GasSensor> read(
            Station.Mounted mounted,
            List<Gas> gases,
            Set<Channel> channels,
            SettingsTable flux,
            Collection<Note> notes) {
        Instrument analyser = mounted.instrument();
        SettingsTable table = mounted.settings();
        boolean dried = analyser.isClosedPath() && table.get("dried").or(false).flag();
        Optional<BurbaHeating> asked = heating(table);
        Optional<BurbaHeating> heating = asked.filter(model -> !analyser.isClosedPath());
        if (asked.isPresent() && heating.isEmpty()) {
            notes.add(ASSUMED.note(
                    "%s is a closed path, which needs no heating correction; none was made", analyser.name()));
        }
        Optional<KappaTable> kappa =
                analyser.isClosedPath() || !table.get("spectroscopy").isPresent()
                        ? Optional.empty()
                        : Optional.of(KappaFile.read(table.get("spectroscopy").path()));
        Tube tube = analyser.tube();
        String mounting = label(mounted)
                + (tube.length() > 0
                        ? ", tube " + Decimals.format(tube.length(), 3) + " m by "
                                + Decimals.format(1e3 * tube.diameter(), 3) + " mm"
                        : "");
        // An open path's other measures rest on a slow thermometer, and still need WPL.
        List<Gas.Measure> preferred = analyser.isClosedPath()
                ? List.of(Gas.Measure.values())
                : List.of(Gas.Measure.DENSITY, Gas.Measure.MIXING_RATIO, Gas.Measure.MOLE_FRACTION);
        List<GasSensor> sensors = new ArrayList<>();
        for (Gas gas : gases) {
            preferred.stream()
                    .filter(measure -> channels.contains(analyser.channel(gas.quantity(measure))))
                    .findFirst()
                    .ifPresent(measure -> sensors.add(new GasSensor(
                            gas,
                            measure,
                            analyser,
                            gas.name() + " of " + mounting,
                            dried,
                            lagWindow(table, table.table(gas.name()), usualWindow(analyser, gas)),
                            ScreeningReader.spikeThreshold(flux, gas),
                            ScreeningReader.limits(flux, gas),
                            heating,
                            gas.equals(Gas.H2O) ? Optional.empty() : kappa)));
        }
        Setting wpl = flux.get("wpl");
        if (sensors.stream().anyMatch(sensor -> sensor.measure() == Gas.Measure.MIXING_RATIO)
                && wpl.isPresent()
                && wpl.flag()) {
            notes.add(ASSUMED.note(
                    "WPL is asked for, but %s gives dry mixing ratios, which need none; none was added to those",
                    analyser.name()));
        }
        if (!analyser.isClosedPath() && sensors.stream().anyMatch(sensor -> sensor.measure() != Gas.Measure.DENSITY)) {
            notes.add(SUSPECT.note(
                    "%s is an open path but is read as a mole fraction or mixing ratio, so no WPL heat term is added. Use its densities unless it converts with a fast temperature.",
                    analyser.name()));
        }
        if (analyser.model() == InstrumentModel.LI_7700 && kappa.isEmpty()) {
            notes.add(SUSPECT.note(
                    "the CH4 flux of %s is not corrected for spectroscopic effects. Name LI-COR's kappa table with `spectroscopy`.",
                    analyser.name()));
        }
        return sensors;
    }

    /** Calls out a gas on an analogue input that is too slow for a flux. */
    static void checkInputs(Station.Mounted mounted, Station station, Collection<Note> notes) {
        if (mounted.carrier()
                .flatMap(station::instrument)
                .filter(carrier -> carrier.instrument().model() == InstrumentModel.GILL_WINDMASTER)
                .isEmpty()) {
            return;
        }
        SettingsTable inputs = mounted.settings().table("inputs");
        for (String key : inputs.keys()) {
            boolean gas = station.gases().stream().anyMatch(one -> key.matches(one.name() + "(_dry|_density)?"));
            if (gas && inputs.table(key).get("input").text().matches("analogue_[34]")) {
                notes.add(SUSPECT.note(
                        "%s of %s comes through an input that a WindMaster samples at 5 Hz or less, so its flux will be too small. Use input 1 or 2.",
                        key, mounted.instrument().name()));
            }
        }
    }

    /** What tells one set-up of an instrument from another. */
    static String label(Station.Mounted mounted) {
        Setting own = mounted.settings().get("mounting");
        return mounted.instrument().name() + " (" + mounted.instrument().model().id()
                + (own.isPresent() ? ", " + own.name() : "") + ")";
    }

    private static LagWindow usualWindow(Instrument analyser, Gas gas) {
        // As long as a light wind takes to cross the gap.
        double reach = SLACK + 2 * analyser.separation().horizontal();
        if (!analyser.isClosedPath()) {
            return new LagWindow(-reach, 0, reach);
        }
        // Vapour sticks to the walls, and comes later.
        double stretch = gas.equals(Gas.H2O) ? 11 : 3;
        double travel = analyser.tube().isKnown()
                ? analyser.tube().length() / analyser.tube().speed()
                : 0;
        return new LagWindow(
                Math.min(0, travel - reach) + travel / 2,
                travel,
                analyser.tube().isKnown() ? Math.min(100, stretch * travel + reach) : 10);
    }

    // A gas's own keys go before the analyser's. A default without a window carries the usual window with it.
    private static LagWindow lagWindow(SettingsTable analyser, SettingsTable gas, LagWindow usual) {
        double nominal = gas.get("lag_default")
                .or(analyser.get("lag_default").numberOr(usual.nominal(), -100, 100, "s"))
                .number(-100, 100, "s");
        double shift = nominal - usual.nominal();
        Setting shared = analyser.get("lag_window");
        Setting.Range fallback = shared.isPresent()
                ? shared.range(-200, 200, "s")
                : new Setting.Range(usual.earliest() + shift, usual.latest() + shift);
        Setting.Range window = gas.get("lag_window")
                .or(List.of(fallback.low(), fallback.high()))
                .range(-200, 200, "s");
        return new LagWindow(window.low(), nominal, window.high());
    }

    private static Optional<BurbaHeating> heating(SettingsTable table) {
        Heating form = table.get("heating").or("none").choice(Heating.class);
        if (form == Heating.NONE) {
            return Optional.empty();
        }
        BurbaHeating published = form == Heating.LINEAR ? BurbaHeating.LINEAR : BurbaHeating.MULTIPLE;
        SettingsTable own = table.table("heating_coefficients");
        return Optional.of(
                new BurbaHeating(surfaces(own, "day", published.day()), surfaces(own, "night", published.night())));
    }

    private static BurbaHeating.Surfaces surfaces(SettingsTable table, String time, BurbaHeating.Surfaces published) {
        return new BurbaHeating.Surfaces(
                regression(table.get(time + "_bottom"), published.bottom()),
                regression(table.get(time + "_top"), published.top()),
                regression(table.get(time + "_spar"), published.spar()));
    }

    private static BurbaHeating.Regression regression(Setting setting, BurbaHeating.Regression published) {
        List<Double> c = setting.or(List.of(
                        published.offset(), published.perDegree(), published.perRadiation(), published.perWindSpeed()))
                .numbers(-100, 100, "K");
        if (c.size() != 4) {
            throw setting.wrong("four numbers: the offset, and the warming for each degC, W/m2 and m/s");
        }
        return new BurbaHeating.Regression(c.get(0), c.get(1), c.get(2), c.get(3));
    }
}

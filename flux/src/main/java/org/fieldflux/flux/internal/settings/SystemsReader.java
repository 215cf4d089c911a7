package org.fieldflux.flux.internal.settings;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldflux.core.internal.air.Atmosphere;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.flux.internal.eddy.FluxSystem;
import org.fieldflux.flux.internal.eddy.GasSensor;
import org.fieldflux.formats.internal.raw.RowLayout;
import org.fieldflux.formats.internal.settings.Place;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.settings.Spelling;
import org.fieldflux.formats.internal.station.Station;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.qc.internal.screening.DiagnosticWords;
import org.fieldflux.qc.internal.screening.Limits;
import org.fieldflux.qc.internal.sonic.CrossWind;
import org.fieldflux.qc.internal.sonic.SonicCorrection;
import org.fieldflux.qc.internal.sonic.TransducerShadowing;
import org.fieldflux.qc.internal.sonic.WBoost;
import org.fieldflux.qc.internal.sonic.WindOffset;
import org.jspecify.annotations.Nullable;

/** Pairs a station's sonics with its analysers: by [[flux.system]], or by itself where there is only one way. */
final class SystemsReader {

    // Further apart than this (m), two instruments see different eddies.
    private static final double FARTHEST_LIKELY_SEPARATION = 1;

    private static final Pattern FIRMWARE = Pattern.compile("2329[-.](\\d{1,4}).*");

    private final Station station;
    private final Set<Channel> channels;
    private final boolean slowBarometer;
    private final Map<Station.Mounted, List<GasSensor>> sensors = new LinkedHashMap<>();
    private final Map<Station.Mounted, List<SonicCorrection>> sonics = new LinkedHashMap<>();
    private final List<FluxSystem.Rejection> rejections = new ArrayList<>();
    private final List<FluxSystem> systems = new ArrayList<>();
    private final Set<Note> notes = new LinkedHashSet<>();

    SystemsReader(SettingsTable flux, Station station, Set<Channel> channels, boolean slowBarometer) {
        this.station = station;
        this.channels = channels;
        this.slowBarometer = slowBarometer;
        for (Station.Mounted one : station.instruments()) {
            checkIgnoredFlags(one);
            if (one.instrument().isSlow()) {
                continue;
            }
            if (one.instrument().isSonic()) {
                sonics.put(one, corrections(one));
            } else {
                sensors.put(one, SensorReader.read(one, station.gases(), channels, flux, notes));
                SensorReader.checkInputs(one, station, notes);
            }
            readRejections(one);
        }
        for (SettingsTable table : flux.tables("system")) {
            Setting name = table.get("name");
            if (systems.stream().anyMatch(system -> system.name().equalsIgnoreCase(name.name()))) {
                throw name.error("is used by an earlier system. Give each its own.");
            }
            Setting named = table.get("analysers").or(List.of());
            add(
                    name.name(),
                    table.get("sonic")
                            .choice(sonics.keySet(), one -> one.instrument().name()),
                    named.texts().stream().map(text -> analyser(text, named)).toList(),
                    table.place());
        }
        List<Station.Mounted> all = List.copyOf(sonics.keySet());
        if (systems.isEmpty() && all.size() > 1) {
            throw all.get(1)
                    .settings()
                    .place()
                    .error(
                            "there is more than one sonic. Add a [[flux.system]] with name, sonic and analysers for each flux you want.");
        }
        if (systems.isEmpty() && all.size() == 1) {
            add(all.get(0).instrument().name(), all.get(0), List.copyOf(sensors.keySet()), flux.place());
        }
    }

    List<FluxSystem> systems() {
        return List.copyOf(systems);
    }

    List<Note> notes() {
        return List.copyOf(notes);
    }

    private List<SonicCorrection> corrections(Station.Mounted mounted) {
        SettingsTable table = mounted.settings();
        InstrumentModel model = mounted.instrument().model();
        List<SonicCorrection> corrections = new ArrayList<>();
        SensorReader.label(mounted);
        List<Double> offset = table.get("wind_offset").or(List.of(0, 0, 0)).numbers(-5, 5, "m/s");
        if (offset.size() != 3) {
            throw table.get("wind_offset").wrong("[u, v, w], the reading in still air");
        }
        if (offset.stream().anyMatch(component -> component != 0)) {
            // A left-handed sonic's v has been reversed by the time the corrections are made.
            double ofV = model.isLeftHanded() ? -offset.get(1) : offset.get(1);
            corrections.add(new WindOffset(offset.get(0), ofV, offset.get(2)));
        }
        if (needsBoost(mounted)) {
            corrections.add(new WBoost());
        }
        if (isOn(table.get("shadowing"), model.hasCsatHead(), "a CSAT3 or CSAT3B")) {
            corrections.add(new TransducerShadowing());
        }
        if (isOn(table.get("cross_wind"), CrossWind.of(model).isPresent(), "a CSAT3, Gill R3 or USA-1")) {
            corrections.add(CrossWind.of(model).orElseThrow());
            if (CrossWind.isInFirmware(model)) {
                notes.add(SUSPECT.note(
                        "%s corrects for cross-wind itself, so cross_wind corrects it twice",
                        mounted.instrument().name()));
            }
        }
        return corrections;
    }

    // Firmware 2329 below 700 reads w too low.
    private boolean needsBoost(Station.Mounted mounted) {
        SettingsTable table = mounted.settings();
        boolean windMaster = mounted.instrument().model() == InstrumentModel.GILL_WINDMASTER;
        Matcher firmware = FIRMWARE.matcher(
                table.get("firmware").isPresent() ? table.get("firmware").text() : "");
        Setting boost = table.get("w_boost").or("by-firmware");
        if (boost.isFlag()) {
            return isOn(boost, windMaster, "a WindMaster");
        }
        if (!boost.text().equals("by-firmware")) {
            throw boost.wrong("true, false or \"by-firmware\"");
        }
        if (windMaster && !firmware.matches()) {
            notes.add(ASSUMED.note(
                    "%s has no firmware such as \"2329-701\", so its w is not boosted; versions below 700 read it a fifth too low",
                    mounted.instrument().name()));
        }
        return windMaster && firmware.matches() && Integer.parseInt(firmware.group(1)) < 700;
    }

    private static boolean isOn(Setting setting, boolean possible, String models) {
        boolean on = setting.isPresent() && setting.flag();
        if (on && !possible) {
            throw setting.error("is a correction for " + models + " only. Switch it off.");
        }
        return on;
    }

    // The two halves of an EC100 have one table.
    private List<Instrument> sharing(Station.Mounted mounted) {
        return station.instruments().stream()
                .filter(one -> one.settings().equals(mounted.settings()))
                .map(Station.Mounted::instrument)
                .toList();
    }

    private void checkIgnoredFlags(Station.Mounted mounted) {
        List<InstrumentModel> models =
                sharing(mounted).stream().map(Instrument::model).toList();
        for (String flag : mounted.instrument().ignoredFlags()) {
            List<String> known = models.stream()
                    .flatMap(model -> DiagnosticWords.vocabulary(model).stream())
                    .toList();
            if (!known.contains(flag)) {
                throw mounted.settings()
                        .get("ignore_flags")
                        .error("holds \"%s\"; the nearest flag of this model is \"%s\"."
                                .formatted(flag, Spelling.nearest(flag, known)));
            }
        }
    }

    private void readRejections(Station.Mounted mounted) {
        Instrument instrument = mounted.instrument();
        Setting weakest = mounted.settings().get("min_signal_strength");
        if (weakest.isPresent() && !(instrument.isSonic() && sharing(mounted).size() > 1)) {
            reject(
                    instrument.channel(Quantity.SIGNAL_STRENGTH),
                    new Limits(weakest.number(0, 110, "percent"), Double.POSITIVE_INFINITY),
                    weakest);
        }
        for (SettingsTable rule : mounted.settings().tables("reject")) {
            if (!rule.get("below").isPresent() && !rule.get("above").isPresent()) {
                throw rule.missing("above", "the value above which records are rejected, or `below`");
            }
            Limits kept = new Limits(
                    rule.get("below").numberOr(Double.NEGATIVE_INFINITY, -1e12, 1e12, "as in the file"),
                    rule.get("above").numberOr(Double.POSITIVE_INFINITY, -1e12, 1e12, "as in the file"));
            reject(instrument.channel(RowLayout.gauge(rule)), kept, rule.get("column"));
        }
    }

    private void reject(Channel channel, Limits kept, Setting where) {
        if (!channels.contains(channel)) {
            throw where.error("needs the " + channel + ", which is not read. Name its column, or remove this.");
        }
        rejections.add(new FluxSystem.Rejection(channel, kept));
    }

    private Station.Mounted analyser(String name, Setting where) {
        return sensors.keySet().stream()
                .filter(one -> one.instrument().name().equals(name))
                .findFirst()
                .orElseThrow(() -> where.error("names \"%s\", which is not an analyser of this station.%s"
                        .formatted(
                                name,
                                station.instrument(name)
                                                .filter(one -> one.instrument().isSlow())
                                                .isPresent()
                                        ? " Give it a role to use it in fluxes."
                                        : "")));
    }

    private void add(String name, Station.Mounted mounted, List<Station.Mounted> analysers, Place place) {
        Instrument sonic = mounted.instrument();
        if (sonic.height() <= station.site().displacementHeight()) {
            throw mounted.settings()
                    .get("height")
                    .error(
                            "is %s m, which is not above the displacement height of %s m. Check it and the site's canopy_height, or set displacement_height."
                                    .formatted(
                                            Decimals.format(sonic.height(), 4),
                                            Decimals.format(station.site().displacementHeight(), 4)));
        }
        for (Quantity component : List.of(Quantity.U, Quantity.V, Quantity.W)) {
            if (!channels.contains(sonic.channel(component))) {
                throw mounted.settings()
                        .table("columns")
                        .missing(component.name(), "{ column = \"NAME\", unit = \"m/s\" }");
            }
        }
        List<GasSensor> gases = analysers.stream()
                .flatMap(one -> sensors.getOrDefault(one, List.of()).stream())
                .toList();
        if (gases.stream().map(GasSensor::gas).distinct().count() < gases.size()) {
            throw place.error(
                    "two analysers measure the same gas. Add a [[flux.system]] with name, sonic and analysers for each.");
        }
        notes.addAll(mounted.assumed());
        if (Stream.of(Quantity.SONIC_TEMPERATURE, Quantity.SOUND_SPEED)
                .map(sonic::channel)
                .noneMatch(channels::contains)) {
            notes.add(SUSPECT.note(
                    "%s has neither ts nor sound_speed, so there will be no heat flux, nor any from an open path",
                    sonic.name()));
        }
        for (Station.Mounted analyser : analysers) {
            notes.addAll(analyser.assumed());
            Instrument instrument = analyser.instrument();
            double distance = Math.hypot(instrument.separation().horizontal(), instrument.height() - sonic.height());
            if (distance > FARTHEST_LIKELY_SEPARATION) {
                notes.add(SUSPECT.note(
                        "%s is %.2f m from %s. Check both heights and the separations, which are in m.",
                        instrument.name(), distance, sonic.name()));
            }
        }
        List<Station.Mounted> nearestFirst = Stream.of(analysers, List.of(mounted), station.instruments())
                .flatMap(List::stream)
                .filter(one -> !one.instrument().isSlow())
                .toList();
        Channel barometer = first(nearestFirst, Quantity.PRESSURE);
        if (barometer == null && !slowBarometer) {
            notes.add(ASSUMED.note(
                    "nothing measures air pressure; %.0f Pa was taken from the altitude",
                    Atmosphere.pressureAt(station.site().altitude())));
        }
        String mounting =
                SensorReader.label(mounted) + " facing " + Decimals.format(Sector.normalised(sonic.northOffset()), 4);
        systems.add(new FluxSystem(
                name,
                station.site(),
                sonic,
                mounting,
                sonics.getOrDefault(mounted, List.of()),
                gases,
                List.copyOf(rejections),
                barometer,
                first(nearestFirst, Quantity.AIR_TEMPERATURE)));
    }

    private @Nullable Channel first(List<Station.Mounted> instruments, Quantity quantity) {
        return instruments.stream()
                .map(one -> one.instrument().channel(quantity))
                .filter(channels::contains)
                .findFirst()
                .orElse(null);
    }
}

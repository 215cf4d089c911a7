package org.fieldflux.formats.internal.station;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.Site;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** A site and its instruments, as [site], [[instrument]] and [[gas]] describe them. */
public record Station(Site site, List<Mounted> instruments, List<Gas> gases) {

    /** The displacement height over the canopy's, where none is given. */
    public static final double DISPLACEMENT_PER_CANOPY_HEIGHT = 0.67;

    /**
     * An instrument with its table, from which other modules read their own keys.
     *
     * @param assumed the geometry that the file leaves open, to be told with any flux that rests on it
     * @param carrier the name of the instrument in whose records its values come, if it has no port of its own
     */
    public record Mounted(
            Instrument instrument, SettingsTable settings, List<Note> assumed, Optional<String> carrier) {}

    /** The records a second that an [[instrument]] table states, as a rate or as an interval. */
    public static double rate(SettingsTable instrument) {
        return InstrumentReader.rate(instrument);
    }

    public Optional<Mounted> instrument(String name) {
        return instruments.stream()
                .filter(one -> one.instrument().name().equals(name))
                .findFirst();
    }

    public static Station read(SettingsTable root) {
        if (!root.get("site").isPresent()) {
            throw root.missing("site", "a [site] table");
        }
        Site site = site(root.table("site"));
        List<Mounted> instruments = InstrumentReader.read(root.tables("instrument"));
        if (instruments.isEmpty()) {
            throw root.missing("instrument", "an [[instrument]] table for each instrument");
        }
        return new Station(site, List.copyOf(instruments), gases(root));
    }

    /** The built-in gases, and those of [[gas]]. */
    private static List<Gas> gases(SettingsTable root) {
        List<Gas> gases = new ArrayList<>(Gas.BUILT_IN);
        for (SettingsTable table : root.tables("gas")) {
            String name = table.get("name").text();
            if (!name.matches("[a-z][a-z0-9]{1,15}")
                    || List.of("ts", "flow", "wind").contains(name)
                    || gases.stream().anyMatch(gas -> gas.name().equals(name))) {
                throw table.get("name").wrong("the lower-case formula of a gas that is not yet known, such as \"cos\"");
            }
            gases.add(new Gas(
                    name,
                    table.get("molar_mass").number(1, 1000, "g/mol") / 1e3,
                    table.get("diffusivity").or(0.15).number(0.01, 2, "cm2/s") / 1e4,
                    Unit.NANOMOLES_PER_MOLE));
        }
        return List.copyOf(gases);
    }

    private static Site site(SettingsTable table) {
        String name = table.get("name").name();
        double latitude = table.get("latitude").number(-90, 90, "degrees north");
        double longitude = table.get("longitude").number(-180, 180, "degrees east");
        double altitude = table.get("altitude").number(-500, 9000, "m");
        ZoneOffset utcOffset = table.get("utc_offset").utcOffset();
        double canopy = table.get("canopy_height").number(0, 150, "m");
        double displacement = table.get("displacement_height")
                .or(DISPLACEMENT_PER_CANOPY_HEIGHT * canopy)
                .number(0, 150, "m");
        return new Site(
                name,
                latitude,
                longitude,
                altitude,
                utcOffset,
                canopy,
                displacement,
                table.get("roughness_length").numberOr(Double.NaN, 1e-6, 20, "m"));
    }
}

package org.fieldflux.daq.internal.driver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Dimension;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** What a user says that a field or an input holds, and the straight line that makes it SI. */
public record Conversion(Quantity quantity, double gain, double offset) {

    private static final List<Quantity> KNOWN = Stream.concat(
                    Stream.of(
                            Quantity.U,
                            Quantity.V,
                            Quantity.W,
                            Quantity.SONIC_TEMPERATURE,
                            Quantity.SOUND_SPEED,
                            Quantity.PRESSURE,
                            Quantity.AIR_TEMPERATURE,
                            Quantity.CELL_TEMPERATURE,
                            Quantity.INLET_TEMPERATURE,
                            Quantity.OUTLET_TEMPERATURE,
                            Quantity.CELL_PRESSURE,
                            Quantity.FLOW,
                            Quantity.SIGNAL_STRENGTH,
                            Quantity.RELATIVE_HUMIDITY,
                            Quantity.SHORTWAVE,
                            Quantity.LONGWAVE,
                            Quantity.DIAGNOSTIC,
                            Quantity.COUNTER),
                    Gas.BUILT_IN.stream()
                            .flatMap(gas -> Stream.of(Gas.Measure.values()).map(gas::quantity)))
            .toList();
    private static final Map<Quantity, String> FIXED_UNITS = Map.of(
            Quantity.SIGNAL_STRENGTH,
            "%",
            Quantity.RELATIVE_HUMIDITY,
            "%",
            Quantity.SHORTWAVE,
            "W/m2",
            Quantity.LONGWAVE,
            "W/m2");
    private static final List<String> RESERVED = List.of("time", "arrival", "diagnostic_text", Quantity.UTC.name());

    /** The names that mean something to the rest of the program. */
    public static List<String> knownNames() {
        return KNOWN.stream().map(Quantity::name).toList();
    }

    /**
     * Reads the unit, gain and offset under this name.
     *
     * @param source the unit in which the value is shown before the gain is applied
     */
    public static Conversion read(SettingsTable parent, String name, Unit source) {
        if (!name.matches("[a-z][a-z0-9_]{0,39}") || RESERVED.contains(name)) {
            throw parent.get(name)
                    .error("cannot name a column. Use lower-case letters, digits and _, and none of "
                            + String.join(", ", RESERVED) + ".");
        }
        SettingsTable table = parent.table(name);
        Setting stated =
                source == Unit.NONE ? table.get("unit") : table.get("unit").or(source.symbol());
        Optional<Gas> gas = Gas.BUILT_IN.stream()
                .filter(one -> one.density().name().equals(name))
                .findFirst();
        Quantity quantity = KNOWN.stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseGet(() -> new Quantity(name, columnUnit(stated)));
        Unit unit = unit(stated, quantity, gas.isPresent());
        double scale = unit.scale()
                / (unit.dimension() == Dimension.MASS_DENSITY
                        ? gas.map(Gas::molarMass).orElse(1.0)
                        : 1);
        double gain = table.get("gain").numberOr(1, -1e12, 1e12, "units for each step of the value sent");
        double offset = table.get("offset").numberOr(0, -1e12, 1e12, "units at its zero");
        if (gain == 0) {
            throw table.get("gain").wrong("a number other than 0");
        }
        return new Conversion(
                quantity, scale * gain / source.scale(), scale * (gain * source.fromSi(0) + offset) + unit.offset());
    }

    // A column of the user's own keeps its unit, and any that is not known is only a remark.
    private static Unit columnUnit(Setting stated) {
        return stated.isPresent() ? Unit.parse(stated.text()).orElse(Unit.NONE) : Unit.NONE;
    }

    private static Unit unit(Setting stated, Quantity quantity, boolean mayBeMass) {
        String fixed = FIXED_UNITS.get(quantity);
        if (fixed != null
                && stated.isPresent()
                && !stated.text().replace("^", "").replace('²', '2').equalsIgnoreCase(fixed)) {
            throw stated.wrong("\"" + fixed + "\". Use a gain to convert to it");
        }
        if (quantity.unit() == Unit.NONE) {
            return Unit.NONE;
        }
        List<Unit> allowed = Stream.of(Unit.values())
                .filter(unit -> unit.dimension() == quantity.unit().dimension()
                        || (mayBeMass && unit.dimension() == Dimension.MASS_DENSITY))
                .toList();
        return (stated.isPresent() ? Unit.parse(stated.text()) : Optional.<Unit>empty())
                .filter(allowed::contains)
                .orElseGet(() -> stated.choice(allowed, Unit::symbol));
    }

    double apply(double value) {
        return gain * value + offset;
    }
}

package org.fieldflux.core.internal.quantity;

/**
 * Something that an instrument reports.
 *
 * @param name its column in decoded tables, and its key in settings
 * @param unit the unit of that column; inside the program the value is in SI
 */
public record Quantity(String name, Unit unit) {

    public static final Quantity U = new Quantity("u", Unit.METRES_PER_SECOND);
    public static final Quantity V = new Quantity("v", Unit.METRES_PER_SECOND);
    public static final Quantity W = new Quantity("w", Unit.METRES_PER_SECOND);
    public static final Quantity SONIC_TEMPERATURE = new Quantity("ts", Unit.CELSIUS);
    public static final Quantity SOUND_SPEED = new Quantity("sound_speed", Unit.METRES_PER_SECOND);
    public static final Quantity PRESSURE = new Quantity("pressure", Unit.KILOPASCAL);

    public static final Quantity AIR_TEMPERATURE = new Quantity("air_temperature", Unit.CELSIUS);
    public static final Quantity CELL_TEMPERATURE = new Quantity("cell_temperature", Unit.CELSIUS);
    public static final Quantity INLET_TEMPERATURE = new Quantity("cell_temperature_in", Unit.CELSIUS);
    public static final Quantity OUTLET_TEMPERATURE = new Quantity("cell_temperature_out", Unit.CELSIUS);
    public static final Quantity CELL_PRESSURE = new Quantity("cell_pressure", Unit.KILOPASCAL);
    public static final Quantity FLOW = new Quantity("flow", Unit.LITRES_PER_MINUTE);

    /** In percent. */
    public static final Quantity SIGNAL_STRENGTH = plain("signal_strength");

    /** In percent. */
    public static final Quantity RELATIVE_HUMIDITY = plain("relative_humidity");

    /** Incoming radiation in W/m². */
    public static final Quantity SHORTWAVE = plain("shortwave_in");

    public static final Quantity LONGWAVE = plain("longwave_in");

    /** The instrument's own status word, uninterpreted. */
    public static final Quantity DIAGNOSTIC = plain("diagnostic");

    /** The instrument's own record or clock count. */
    public static final Quantity COUNTER = plain("counter");

    /** The UTC that a satellite receiver with a fix names in a record, in seconds since 1970. */
    public static final Quantity UTC = plain("utc");

    /** By what share of a slot an instrument's sample was taken later than the slot's own time. */
    public static final Quantity SKEW = plain("(skew)");

    /** Degrees north. */
    public static final Quantity LATITUDE = plain("latitude");

    /** Degrees east. */
    public static final Quantity LONGITUDE = plain("longitude");

    /** An input for another instrument's signal, counted from 1. */
    public static Quantity analogue(int input) {
        return plain("analogue_" + input);
    }

    /** A value that is kept as the instrument gives it. */
    public static Quantity plain(String name) {
        return new Quantity(name, Unit.NONE);
    }

    /** False for counts, status words and times. */
    public boolean hasMean() {
        return !equals(COUNTER) && !equals(UTC) && !name.startsWith("clock_") && !name.contains(DIAGNOSTIC.name);
    }
}

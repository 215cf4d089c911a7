package org.fieldflux.core.internal.sample;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;

/**
 * A period's means from slow instruments, in SI and NaN where there is none.
 *
 * @param relativeHumidity percent
 * @param shortwave incoming (W/m²)
 * @param longwave incoming (W/m²)
 * @param profile for storage, from the lowest level up
 */
public record Ambient(
        double temperature,
        double pressure,
        double relativeHumidity,
        double shortwave,
        double longwave,
        List<Level> profile) {

    public static final Ambient NONE =
            new Ambient(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, List.of());

    /** These values, and the other's where these have none. */
    public Ambient or(Ambient other) {
        return new Ambient(
                either(temperature, other.temperature),
                either(pressure, other.pressure),
                either(relativeHumidity, other.relativeHumidity),
                either(shortwave, other.shortwave),
                either(longwave, other.longwave),
                profile.isEmpty() ? other.profile : profile);
    }

    private static double either(double first, double second) {
        return Double.isNaN(first) ? second : first;
    }

    /** A gas's dry mixing ratio, or the temperature, at a height (m). */
    public record Level(double height, Quantity quantity, double value) {}
}

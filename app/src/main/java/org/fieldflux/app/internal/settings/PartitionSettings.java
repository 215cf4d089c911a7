package org.fieldflux.app.internal.settings;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.fieldflux.formats.internal.settings.SettingsTable;

/**
 * [partition]: how the daemon makes its provisional NEE, GPP and respiration.
 *
 * @param window how far back it looks
 * @param ustar a fixed threshold (m/s)
 * @param sensitivity a fixed E0 (K)
 */
public record PartitionSettings(Duration window, OptionalDouble ustar, OptionalDouble sensitivity) {

    /** Empty if it is switched off. */
    static Optional<PartitionSettings> read(SettingsTable table) {
        PartitionSettings settings = new PartitionSettings(
                Duration.ofDays(table.get("window_days").or(90).wholeNumber(1, 366, "days")),
                DoubleStream.of(table.get("ustar").numberOr(Double.NaN, 0, 3, "m/s"))
                        .filter(Double::isFinite)
                        .findAny(),
                DoubleStream.of(table.get("e0").numberOr(Double.NaN, 0, 600, "K"))
                        .filter(Double::isFinite)
                        .findAny());
        return table.get("enabled").or(true).flag() ? Optional.of(settings) : Optional.empty();
    }
}

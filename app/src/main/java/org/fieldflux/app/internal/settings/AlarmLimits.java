package org.fieldflux.app.internal.settings;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.formats.internal.settings.SettingsTable;

/**
 * [alarms]: the limits beyond which the daemon says that something is wrong.
 *
 * @param sampleAge s; a slow instrument gets at least three of its intervals
 * @param loss percent of an instrument's records
 * @param signalStrength percent; NaN for what suits each model
 * @param clockOffset of the computer from a satellite receiver (s)
 * @param diskFree bytes
 * @param diskDays until the disk is full
 * @param backlog points in the outbox
 */
public record AlarmLimits(
        double sampleAge,
        double loss,
        double signalStrength,
        double clockOffset,
        double diskFree,
        double diskDays,
        double backlog,
        List<OfChannel> channels) {

    /** Limits on one channel's ten-second mean, in the unit of its column. */
    public record OfChannel(String instrument, Quantity quantity, double lowest, double highest) {}

    /** The signal strength (percent) that this model should keep. An LI-7700 works with a tenth of a clean mirror's. */
    public double leastSignal(InstrumentModel model) {
        return !Double.isNaN(signalStrength) ? signalStrength : model == InstrumentModel.LI_7700 ? 10 : 70;
    }

    static AlarmLimits read(SettingsTable table, List<Connection> connections) {
        return new AlarmLimits(
                table.get("sample_age").or(3).number(0.5, 86_400, "s"),
                table.get("loss_percent").or(5).number(0, 100, "percent"),
                table.get("signal_strength").numberOr(Double.NaN, 0, 110, "percent"),
                table.get("clock_offset").or(2).number(0, 1e10, "s"),
                1e6 * table.get("disk_free_mb").or(1000).number(0, 1e9, "MB"),
                table.get("disk_days").or(30).number(0, 10_000, "days"),
                table.get("backlog").or(100_000).number(0, 1e12, "points"),
                table.tables("channel").stream()
                        .map(one -> channel(one, connections))
                        .toList());
    }

    private static OfChannel channel(SettingsTable table, List<Connection> connections) {
        Connection connection = table.get("instrument").choice(connections, Connection::name);
        Quantity quantity = table.get("channel").choice(connection.driver().quantities(), Quantity::name);
        if (!table.get("below").isPresent() && !table.get("above").isPresent()) {
            throw table.missing("above", "the value above which an alarm is raised, or `below`");
        }
        return new OfChannel(
                connection.name(),
                quantity,
                table.get("below").numberOr(Double.NEGATIVE_INFINITY, -1e12, 1e12, "as `export` gives it"),
                table.get("above").numberOr(Double.POSITIVE_INFINITY, -1e12, 1e12, "as `export` gives it"));
    }
}

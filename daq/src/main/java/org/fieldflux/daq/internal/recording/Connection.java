package org.fieldflux.daq.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.Drivers;
import org.fieldflux.daq.internal.port.PortAddress;
import org.fieldflux.daq.internal.port.SerialAddress;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.settings.TomlText;
import org.fieldflux.formats.internal.station.Station;

/**
 * An instrument, its port and its protocol.
 *
 * @param delay the age (s) of a sample when its record is sent
 */
public record Connection(Instrument instrument, PortAddress port, Driver driver, double delay) {

    // 8N1 takes a start and a stop bit besides the eight.
    private static final int BITS_PER_BYTE = 10;

    /** Reads each instrument's port, baud and delay. */
    public static List<Connection> read(Station station) {
        List<Connection> connections = new ArrayList<>();
        for (Station.Mounted mounted : station.instruments()) {
            Connection connection = read(mounted.instrument(), mounted.settings());
            if (connections.stream().anyMatch(other -> other.port.toString().equals(connection.port.toString()))) {
                throw mounted.settings().get("port").error("is used by an earlier instrument. Give each its own.");
            }
            connections.add(connection);
        }
        return List.copyOf(connections);
    }

    private static Connection read(Instrument instrument, SettingsTable table) {
        Driver driver = Drivers.of(table);
        Setting named = table.get("port");
        Setting speed = table.get("baud").or(driver.usualBaud());
        int baud = speed.wholeNumber(300, 4_000_000, "bits a second");
        PortAddress port = PortAddress.parse(
                        named.text(),
                        baud,
                        named.place().file().toAbsolutePath().resolveSibling(""))
                .orElseThrow(() ->
                        named.wrong("a serial device such as \"/dev/ttyUSB0\" or \"COM3\", or \"tcp://host:port\""));
        long needed = Math.round(instrument.rate() * driver.leastRecordBytes() * BITS_PER_BYTE);
        if (port instanceof SerialAddress && baud < needed) {
            throw speed.wrong("at least " + needed + " to carry this rate. Raise it here and in the instrument");
        }
        return new Connection(
                instrument, port, driver, table.get("delay").or(driver.delay()).number(0, 60, "s"));
    }

    public String name() {
        return instrument.name();
    }

    /** Every channel that this port carries. */
    public List<Feed> feeds() {
        List<Quantity> quantities = driver.quantities();
        return IntStream.range(0, quantities.size())
                .mapToObj(i -> new Feed(instrument.channel(quantities.get(i)), i, 1, 0))
                .toList();
    }

    public List<Channel> channels() {
        return feeds().stream().map(Feed::channel).toList();
    }

    /** Whether this instrument's samples come through this port. */
    public boolean carries(String instrumentName) {
        return channels().stream().anyMatch(channel -> channel.instrument().equals(instrumentName));
    }

    /** What each archive file says of itself, as TOML. */
    public String description() {
        return "name = " + TomlText.quoted(name()) + "\nmodel = "
                + TomlText.quoted(instrument.model().id()) + "\nrate = " + instrument.rate() + "\nport = "
                + TomlText.quoted(port.toString()) + "\n";
    }
}

package org.fieldflux.daq.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.Drivers;
import org.fieldflux.daq.internal.port.PortAddress;
import org.fieldflux.daq.internal.port.SerialAddress;
import org.fieldflux.daq.internal.port.SerialFormat;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.settings.TomlText;
import org.fieldflux.formats.internal.station.Station;

/**
 * An instrument, its port and its protocol.
 *
 * @param delay the age (s) of a sample when its record is sent
 * @param guests the other instruments whose values come in its records
 * @param feeds every channel that this port carries
 * @param decoding the settings that its driver was made with, as TOML
 */
public record Connection(
        Instrument instrument,
        PortAddress port,
        Driver driver,
        double delay,
        List<Instrument> guests,
        List<Feed> feeds,
        String decoding) {

    /** One that carries nothing but the instrument itself. */
    public Connection(Instrument instrument, PortAddress port, Driver driver, double delay) {
        this(instrument, port, driver, delay, List.of(), Wiring.ofOwner(instrument, driver), "");
    }

    /** One for each port. */
    public static List<Connection> read(Station station) {
        List<Connection> connections = new ArrayList<>();
        for (Station.Mounted mounted : station.instruments()) {
            if (mounted.carrier().isPresent()) {
                continue;
            }
            Connection connection = read(mounted, station);
            if (connections.stream().anyMatch(other -> other.port.toString().equals(connection.port.toString()))) {
                throw mounted.settings().get("port").error("is used by an earlier instrument. Give each its own.");
            }
            connections.add(connection);
        }
        return List.copyOf(connections);
    }

    private static Connection read(Station.Mounted mounted, Station station) {
        Instrument instrument = mounted.instrument();
        SettingsTable table = mounted.settings();
        Driver driver = Drivers.of(table);
        List<Feed> feeds = new ArrayList<>(Wiring.ofOwner(instrument, driver));
        List<Instrument> guests = new ArrayList<>();
        for (Station.Mounted other : station.instruments()) {
            if (other.carrier().equals(Optional.of(instrument.name()))) {
                guests.add(other.instrument());
                feeds.addAll(Wiring.ofGuest(other, driver, station.gases()));
            }
        }
        feeds.replaceAll(feed -> Wiring.asGas(feed, station.gases()));
        station.instruments().stream()
                .filter(one -> one.instrument().equals(instrument) || guests.contains(one.instrument()))
                .forEach(one -> Wiring.requireEssentials(one, feeds, station.gases()));
        return new Connection(
                instrument,
                port(table, instrument.rate(), driver),
                driver,
                table.get("delay").or(driver.delay()).number(0, 60, "s"),
                List.copyOf(guests),
                List.copyOf(feeds),
                decoding(table));
    }

    /** The port that a setting names; a relative path starts from the settings' folder. */
    public static PortAddress address(Setting named, int baud) {
        return PortAddress.parse(
                        named.text(),
                        baud,
                        named.place().file().toAbsolutePath().resolveSibling(""))
                .orElseThrow(() ->
                        named.wrong("a serial device such as \"/dev/ttyUSB0\" or \"COM3\", or \"tcp://host:port\""));
    }

    private static PortAddress port(SettingsTable table, double rate, Driver driver) {

        Setting speed = table.get("baud").or(driver.usualBaud());
        int baud = speed.wholeNumber(300, 4_000_000, "bits a second");
        PortAddress port = address(table.get("port"), baud);
        Setting framing = table.get("serial_format").or(SerialFormat.USUAL.toString());
        SerialFormat format = SerialFormat.parse(framing.text())
                .orElseThrow(() -> framing.wrong("data bits, parity and stop bits, such as \"8N1\" or \"7E1\""));
        boolean rts = table.get("rts").or(true).flag();
        if (!(port instanceof SerialAddress serial)) {
            return port;
        }
        long needed = Math.round(rate * driver.leastRecordBytes() * format.bitsPerByte());
        if (baud < needed) {
            throw speed.wrong("at least " + needed + " to carry this rate. Raise it here and in the instrument");
        }
        return new SerialAddress(serial.device(), baud, format, rts);
    }

    // A driver made of a fresh copy leaves just its own keys resolved.
    private static String decoding(SettingsTable table) {
        SettingsTable copy = table.copy(table.keys().toArray(String[]::new));
        Drivers.of(copy);
        SettingsTable root = SettingsTable.root(table.place().file());
        root.put("driver", copy, table.place());
        root.table("driver");
        return TomlText.resolved(root);
    }

    public String name() {
        return instrument.name();
    }

    /** The instrument, then its guests. */
    public List<Instrument> instruments() {
        return Stream.concat(Stream.of(instrument), guests.stream()).toList();
    }

    public List<Channel> channels() {
        return feeds.stream().map(Feed::channel).toList();
    }

    /** Whether this instrument's samples come through this port. */
    public boolean carries(String instrumentName) {
        return instruments().stream().anyMatch(one -> one.name().equals(instrumentName));
    }

    /** What each archive file says of itself, as TOML. */
    public String description() {
        StringBuilder text = new StringBuilder("name = " + TomlText.quoted(name()) + "\nmodel = "
                + TomlText.quoted(instrument.model().id()) + "\nrate = " + instrument.rate() + "\nport = "
                + TomlText.quoted(port.toString()) + "\n" + decoding);
        for (Feed feed : feeds) {
            if (!feed.channel().instrument().equals(name())) {
                text.append("\n[[carried]]\ninstrument = %s\nquantity = %s\ncolumn = %s\nsi_gain = %s\nsi_offset = %s\n"
                        .formatted(
                                TomlText.quoted(feed.channel().instrument()),
                                TomlText.quoted(feed.channel().quantity().name()),
                                TomlText.quoted(
                                        driver.quantities().get(feed.quantity()).name()),
                                feed.gain(),
                                feed.offset()));
            }
        }
        return text.toString();
    }
}

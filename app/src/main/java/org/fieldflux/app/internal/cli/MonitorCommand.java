package org.fieldflux.app.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.detection.Detector;
import org.fieldflux.daq.internal.detection.Finding;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.port.Port;
import org.fieldflux.daq.internal.port.PortAddress;
import org.fieldflux.daq.internal.port.SerialAddress;
import org.fieldflux.daq.internal.port.SerialFormat;
import org.fieldflux.daq.internal.port.TcpAddress;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.formats.internal.text.IoErrors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "monitor",
        description =
                "Show one instrument's live values as CSV. Without a model, find out what is attached, sending nothing.",
        footer = {
            "",
            "Examples:",
            "  fieldflux monitor --port /dev/ttyUSB0",
            "  fieldflux monitor --port tcp://192.168.0.20:7200 --model li-7200 --seconds 10",
            "  fieldflux monitor station.toml --instrument sonic"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class MonitorCommand extends Subcommand {

    @Parameters(
            arity = "0..1",
            paramLabel = "STATION.toml",
            description = "Take the port, the model and its settings from this file.")
    @Nullable
    Path station;

    @Option(names = "--instrument", paramLabel = "NAME", description = "Its name in that file, if there are several.")
    @Nullable
    String instrument;

    @Option(names = "--port", paramLabel = "PORT", description = "A serial device, or tcp://host:port.")
    @Nullable
    String port;

    @Mixin
    DriverOptions options;

    @Option(
            names = "--baud",
            paramLabel = "N",
            description = "By default the model's usual speed; without a model, each in turn.")
    @Nullable
    Integer baud;

    @Option(names = "--serial-format", paramLabel = "FORMAT", description = "Such as 7E1 (default: 8N1).")
    @Nullable
    String serialFormat;

    @Option(names = "--listen", paramLabel = "S", description = "How long to try each speed (default: 3).")
    double listen = 3;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Show values for so long; 0 only tells what is attached. By default, until Ctrl-C.")
    double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--all", description = "Show every record, not one a second.")
    boolean all;

    @Override
    public Integer call() throws IOException {
        if (!(seconds >= 0 && listen > 0 && listen <= 3600) || (baud != null && (baud < 300 || baud > 4_000_000))) {
            throw wrongUsage(
                    "--seconds must be 0 or more, --listen above 0 and up to 3600, and --baud from 300 to 4000000.");
        }
        if (station != null && port == null && baud == null && serialFormat == null && !options.isAnyGiven()) {
            ofStation(station);
        } else if (station == null && port != null && instrument == null) {
            ofPort(port);
        } else {
            throw wrongUsage("Give either --port, or a station file with --instrument.");
        }
        return 0;
    }

    private void ofStation(Path file) throws IOException {
        Project project = Project.read(file, null);
        List<Connection> connections = project.live().connections();
        String name = DriverOptions.chosen(connections, instrument, this);
        Connection connection = DriverOptions.carrier(connections, name, file);
        show(
                connection.port(),
                connection.driver(),
                DecodedColumns.of(connection, name),
                1 / connection.instrument().rate(),
                project.station().site().utcOffset());
    }

    private void ofPort(String text) throws IOException {
        SerialFormat format = serialFormat == null
                ? SerialFormat.USUAL
                : SerialFormat.parse(serialFormat)
                        .orElseThrow(() -> wrongUsage("--serial-format must be such as 8N1 or 7E1."));
        InstrumentModel model = options.model;
        PortAddress address;
        if (model != null) {
            address = address(text, baud != null ? baud : options.driver(model).usualBaud(), format);
        } else {
            Finding finding = detect(text, format);
            address = address(text, finding.baud(), serialFormat == null ? finding.format() : format);
            say(InstrumentDraft.of(finding, address));
            if (finding.model().isEmpty() || seconds == 0) {
                return;
            }
            model = finding.model().get();
        }
        Driver driver = options.driver(model);
        show(address, driver, DecodedColumns.of(model, driver), 1, ZoneOffset.UTC);
    }

    private Finding detect(String text, SerialFormat format) {
        PortAddress named = address(text, 0, format);
        List<Integer> bauds = named instanceof TcpAddress ? List.of(0) : baud != null ? List.of(baud) : Detector.BAUDS;
        say("Listening to " + named + ".");
        try {
            return new Detector(listen, this::say)
                    .find(bauds, speed -> address(text, speed, format).open())
                    .orElseThrow(() -> new InputException(named
                            + ": no instrument was recognised. Check its power and cable, and that it sends unasked;"
                            + " give a slow one more time with --listen, or name it with --model."));
        } catch (IOException e) {
            throw new InputException(named + ": " + IoErrors.cause(e) + ".");
        }
    }

    private PortAddress address(String text, int speed, SerialFormat format) {
        PortAddress address = PortAddress.parse(text, speed, Path.of(""))
                .orElseThrow(() -> wrongUsage("--port must be a serial device or tcp://host:port."));
        return address instanceof SerialAddress serial
                ? new SerialAddress(serial.device(), speed, format, true)
                : address;
    }

    private void show(PortAddress address, Driver driver, DecodedColumns columns, double pollInterval, ZoneOffset clock)
            throws IOException {
        if (seconds == 0) {
            throw wrongUsage("--seconds 0 is for finding out the model. Give a longer time.");
        }
        LiveTable table = new LiveTable(driver, columns, program.out, this::say);
        try (Port open = address.open()) {
            if (!table.follow(open, seconds, all, pollInterval, clock)) {
                throw new InputException(address + ": " + table.trouble());
            }
        } catch (IOException e) {
            // A reader such as `head` has seen enough.
            if ("Broken pipe".equals(e.getMessage())) {
                throw e;
            }
            throw new InputException(address + ": " + IoErrors.cause(e) + ".");
        }
        say(table.summary());
    }
}

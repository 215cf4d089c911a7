package org.fieldflux.app.internal.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.fieldflux.daq.internal.port.SerialDevice;
import org.fieldflux.formats.internal.table.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "ports",
        description = "List this computer's serial ports, each under its most lasting name.",
        footer = {"", "Example:", "  fieldflux ports"})
final class PortsCommand extends TableCommand {

    @Option(
            names = "--devices",
            paramLabel = "DIR",
            description = "Where to look for links to them (default: ${DEFAULT-VALUE}).")
    Path devices = Path.of("/dev");

    @Override
    boolean write(Writer table) throws IOException {
        List<SerialDevice> ports = SerialDevice.list(devices);
        CsvWriter csv = Csv.writer(table);
        csv.writeRecord("port", "device", "description", "manufacturer", "serial_number", "usb_id", "other_names");
        for (SerialDevice port : ports) {
            List<String> names = port.names();
            csv.writeRecord(
                    names.get(0),
                    port.device(),
                    Csv.text(port.description()),
                    Csv.text(port.manufacturer()),
                    Csv.text(port.serialNumber()),
                    port.usbId(),
                    String.join(" ", names.subList(1, Math.max(1, names.size() - 1))));
        }
        table.flush();
        say(
                ports.isEmpty()
                        ? "There is no serial port. Check the adapter's cable and its driver."
                        : count(ports.size(), "port")
                                + ". `fieldflux monitor --port PORT` tells what is attached to one.");
        return false;
    }
}

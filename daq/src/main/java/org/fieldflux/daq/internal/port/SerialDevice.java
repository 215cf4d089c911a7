package org.fieldflux.daq.internal.port;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A serial port of this computer. What is not known of it is empty.
 *
 * @param names what it can be opened by, the most lasting first and the device itself last
 * @param usbId vendor and product, in hex
 */
public record SerialDevice(
        List<String> names, String description, String manufacturer, String serialNumber, String usbId) {

    /** The ports that the system knows, and those that the links in this folder, usually /dev, lead to. */
    public static List<SerialDevice> list(Path devices) throws IOException {
        return withLinks(
                Stream.of(SerialPort.getCommPorts()).map(SerialDevice::of).toList(), devices);
    }

    private static SerialDevice of(SerialPort port) {
        String path = port.getSystemPortPath();
        return new SerialDevice(
                List.of(path.startsWith("/") ? path : port.getSystemPortName()),
                known(port.getPortDescription()),
                known(port.getManufacturer()),
                known(port.getSerialNumber()),
                port.getVendorID() < 0
                        ? ""
                        : String.format(Locale.ROOT, "%04x:%04x", port.getVendorID(), port.getProductID()));
    }

    private static String known(@Nullable String text) {
        return text == null || text.equalsIgnoreCase("unknown") ? "" : text.strip();
    }

    // A link by id follows the adapter to any socket, one by path names the socket; udev rules add others.
    static List<SerialDevice> withLinks(List<SerialDevice> found, Path devices) throws IOException {
        Map<String, SerialDevice> byDevice = new TreeMap<>();
        found.forEach(one -> byDevice.put(one.device(), one));
        for (String folder : List.of("serial/by-path", "", "fieldflux", "serial/by-id")) {
            for (Path link : links(devices.resolve(folder))) {
                String device = link.toRealPath().toString();
                SerialDevice known = byDevice.get(device);
                if (known != null || !folder.isEmpty()) {
                    byDevice.put(
                            device,
                            (known == null ? new SerialDevice(List.of(device), "", "", "", "") : known)
                                    .alsoCalled(link));
                }
            }
        }
        return byDevice.values().stream()
                .sorted(Comparator.comparing(one -> one.names.size() == 1))
                .toList();
    }

    private static List<Path> links(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder.toAbsolutePath())) {
            // Links to pipes and sockets, such as /dev/stdout, have no real path.
            return entries.filter(Files::isSymbolicLink)
                    .filter(SerialDevice::resolves)
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    private static boolean resolves(Path link) {
        try {
            return !Files.isDirectory(link.toRealPath());
        } catch (IOException e) {
            return false;
        }
    }

    private SerialDevice alsoCalled(Path link) {
        return new SerialDevice(
                Stream.concat(Stream.of(link.toString()), names.stream()).toList(),
                description,
                manufacturer,
                serialNumber,
                usbId);
    }

    public String device() {
        return names.get(names.size() - 1);
    }
}

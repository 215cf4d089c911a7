package org.fieldflux.daq.internal.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A serial device and how its line is driven.
 *
 * @param rts whether RTS is held, without which a CSAT3 is silent
 */
public record SerialAddress(String device, int baud, SerialFormat format, boolean rts) implements PortAddress {

    /** At 8N1, with RTS held. */
    public SerialAddress(String device, int baud) {
        this(device, baud, SerialFormat.USUAL, true);
    }

    @Override
    public Port open() throws IOException {
        // The library would try the same name under /dev, which may be another instrument.
        if (isAbsent()) {
            throw new IOException("there is no such device. Check the cable and the port's name");
        }
        SerialPort port;
        try {
            // Looked up each time: a link may point to another device after a replug.
            port = SerialPort.getCommPort(device);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("it is not a serial device. Check the port's name", e);
        }
        int parity = switch (format.parity()) {
            case NONE -> SerialPort.NO_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
        };
        port.setComPortParameters(
                baud,
                format.dataBits(),
                format.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
                parity);
        // Before the port is open, this sets the state that it opens in.
        if (rts) {
            port.setRTS();
        } else {
            port.clearRTS();
        }
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, Port.READ_TIMEOUT_MILLIS, 0);
        if (!port.openPort()) {
            throw new IOException("it cannot be opened (system error " + port.getLastErrorCode()
                    + "). Check that no other program has it, and that this user may use it (group dialout)");
        }
        return new Open(port);
    }

    /** Whether it is a path with nothing behind it. */
    public boolean isAbsent() {
        return device.startsWith("/") && !Files.exists(Path.of(device));
    }

    @Override
    public String toString() {
        return device;
    }

    private record Open(SerialPort port) implements Port {

        @Override
        public int read(byte[] buffer) throws IOException {
            int count = port.readBytes(buffer, buffer.length);
            if (count < 0) {
                throw new IOException("the device is gone. Check the cable");
            }
            return count;
        }

        @Override
        public OutputStream output() {
            return port.getOutputStream();
        }

        @Override
        public void close() {
            port.closePort();
        }
    }
}

package org.fieldflux.daq.internal.port;

import java.util.Locale;
import java.util.Optional;

/** How a serial line frames each byte, written as in "8N1" and "7E1". */
public record SerialFormat(int dataBits, Parity parity, int stopBits) {

    public static final SerialFormat USUAL = new SerialFormat(8, Parity.NONE, 1);

    /** What the bit after the data makes of the number of set bits. */
    public enum Parity {
        NONE,
        EVEN,
        ODD
    }

    public static Optional<SerialFormat> parse(String text) {
        String plain = text.strip().toUpperCase(Locale.ROOT);
        return plain.matches("[78][NEO][12]")
                ? Optional.of(new SerialFormat(
                        plain.charAt(0) - '0', Parity.values()["NEO".indexOf(plain.charAt(1))], plain.charAt(2) - '0'))
                : Optional.empty();
    }

    /** With the start bit. */
    public int bitsPerByte() {
        return 1 + dataBits + (parity == Parity.NONE ? 0 : 1) + stopBits;
    }

    @Override
    public String toString() {
        return dataBits + parity.name().substring(0, 1) + stopBits;
    }
}

package org.fieldflux.daq.internal.driver;

/** Words and checksums in a run of bytes. */
final class Bytes {

    private Bytes() {}

    /** Unsigned, low byte first. */
    static int littleEndian(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
    }

    /** Unsigned, high byte first. */
    static int bigEndian(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }

    static int xor(byte[] bytes, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum ^= bytes[i];
        }
        return sum & 0xFF;
    }

    /** Campbell Scientific's two-byte signature. */
    static int signature(byte[] bytes, int from, int to) {
        int high = 0xAA;
        int low = 0xAA;
        for (int i = from; i < to; i++) {
            int next = ((low << 1 | low >> 7) + high + bytes[i]) & 0xFF;
            high = low;
            low = next;
        }
        return high << 8 | low;
    }

    /** Whether Campbell Scientific's 55 AA ends just before this position. */
    static boolean syncEndsAt(byte[] bytes, int end) {
        return bytes[end - 1] == (byte) 0xAA && bytes[end - 2] == 0x55;
    }

    /** The digits after the point of a printed number; 0 if it has no point. */
    static int decimals(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == '.') {
                return to - i - 1;
            }
        }
        return 0;
    }

    static boolean isLineEnd(byte b) {
        return b == '\r' || b == '\n';
    }

    /** Printable ASCII, or a tab, STX, ETX or ESC. */
    static boolean isText(byte b) {
        return b >= ' ' || b == '\t' || b == 2 || b == 3 || b == 0x1B;
    }
}

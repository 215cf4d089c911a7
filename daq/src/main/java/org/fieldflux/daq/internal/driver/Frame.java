package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;

/** The bytes of one frame as it builds up. Endless noise cannot make it grow. */
final class Frame {

    private static final int LONGEST = 16_384;

    final byte[] bytes = new byte[LONGEST];
    private int length;
    private boolean overflowed;

    void add(byte b) {
        if (length == LONGEST) {
            keepLast(LONGEST / 2);
            overflowed = true;
        }
        bytes[length++] = b;
    }

    void keepLast(int count) {
        System.arraycopy(bytes, length - count, bytes, 0, count);
        length = count;
        overflowed = false;
    }

    void clear() {
        keepLast(0);
    }

    void stripTrailingBlanks() {
        while (length > 0 && bytes[length - 1] == ' ') {
            length--;
        }
    }

    int length() {
        return length;
    }

    /** Whether its start was thrown away. */
    boolean overflowed() {
        return overflowed;
    }

    boolean holds(String text, int at) {
        if (at < 0 || at + text.length() > length) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (bytes[at + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Where this text next stands, or -1. */
    int indexOf(String text, int from) {
        for (int i = from; i < length; i++) {
            if (holds(text, i)) {
                return i;
            }
        }
        return -1;
    }

    /** One character for each byte. */
    String text() {
        return new String(bytes, 0, length, ISO_8859_1);
    }

    /** Whether all before this position is blanks and tabs. */
    boolean isBlank(int end) {
        for (int i = 0; i < end; i++) {
            if (bytes[i] != ' ' && bytes[i] != '\t') {
                return false;
            }
        }
        return true;
    }

    /** Whether all before this position could be text from a terminal. */
    boolean isText(int end) {
        for (int i = 0; i < end; i++) {
            if (!Bytes.isText(bytes[i]) && !Bytes.isLineEnd(bytes[i]) && bytes[i] != 0) {
                return false;
            }
        }
        return true;
    }

    /** The value of the hex digits from one position up to another, or -1. */
    int hex(int from, int to) {
        int value = from >= 0 && from < to ? 0 : -1;
        for (int i = from; i < to && value >= 0; i++) {
            value = HexFormat.isHexDigit(bytes[i]) ? 16 * value + HexFormat.fromHexDigit(bytes[i]) : -1;
        }
        return value;
    }
}

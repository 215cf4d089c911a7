package org.fieldflux.qc.internal.screening;

/**
 * A condition that a diagnostic word reports when its bits under the mask equal the pattern.
 *
 * @param disowns whether the record is unusable then
 */
record Flag(String words, long mask, long pattern, boolean disowns) {

    /** A fault shown by a set bit. */
    static Flag set(int bit, String words) {
        return new Flag(words, 1L << bit, 1L << bit, true);
    }

    /** A fault shown by a cleared bit. */
    static Flag cleared(int bit, String words) {
        return new Flag(words, 1L << bit, 0, true);
    }

    /** A fault shown by one value of the whole word. */
    static Flag code(long word, String words) {
        return new Flag(words, -1, word, true);
    }

    /** The same, for a condition under which the record is still good. */
    Flag harmless() {
        return new Flag(words, mask, pattern, false);
    }

    boolean isCode() {
        return mask == -1;
    }

    boolean isIn(long word) {
        return (word & mask) == pattern;
    }
}

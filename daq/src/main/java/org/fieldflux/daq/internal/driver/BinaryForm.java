package org.fieldflux.daq.internal.driver;

/** Binary frames that can be known by their last byte, so that none waits for the next. */
interface BinaryForm {

    /** The length of the good frame that ends at {@code end} and starts at {@code from} or later; 0 if there is none. */
    int lengthEndingAt(byte[] bytes, int from, int end);

    /** Whether these bytes are the first part of a frame. */
    default boolean isBegun(byte[] bytes, int from, int end) {
        return false;
    }

    void read(byte[] bytes, int from, int length, RecordSink sink);
}

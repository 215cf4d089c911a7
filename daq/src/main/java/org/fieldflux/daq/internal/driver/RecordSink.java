package org.fieldflux.daq.internal.driver;

/** Receives what a decoder finds. */
public interface RecordSink {

    /** One record, in SI units and the order of the driver's quantities, with NaN for what it lacks. */
    void record(double[] values);

    /** One frame that could not be read, and why. */
    void damaged(String cause);

    /**
     * The frames that a new decoder must be given before it can read what follows, such as a column header. The host
     * keeps the latest with each archive file. At most 60,000 bytes.
     */
    default void context(byte[] frames) {}

    /** What the instrument has said about itself unasked, such as a power-up banner. */
    default void identity(String text) {}
}

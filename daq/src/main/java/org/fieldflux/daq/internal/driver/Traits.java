package org.fieldflux.daq.internal.driver;

/** A model's timing and line, as {@link Driver}'s methods of the same names describe them. */
record Traits(Driver.Counting counting, double delay, int usualBaud, int leastRecordBytes) {

    /** The delay of a model whose maker states none. */
    static final double UNDOCUMENTED = 0;
}

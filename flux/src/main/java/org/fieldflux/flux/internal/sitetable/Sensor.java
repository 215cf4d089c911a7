package org.fieldflux.flux.internal.sitetable;

import org.fieldflux.flux.internal.ecosystem.Observable;

/**
 * One column's values in its variable's unit, one for each row of the series.
 *
 * @param column its name in the table
 * @param position AmeriFlux's qualifier, such as _1_1_1; empty if it has none
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Sensor(Observable variable, String column, String position, double[] values) {}

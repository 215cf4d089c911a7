package org.fieldflux.flux.internal.screen;

import org.fieldflux.flux.internal.ecosystem.Observable;

/**
 * What one screen found in one variable.
 *
 * @param marked records that had a value
 * @param removed false if they were only reported
 */
public record Step(String name, Observable variable, int marked, boolean removed) {}

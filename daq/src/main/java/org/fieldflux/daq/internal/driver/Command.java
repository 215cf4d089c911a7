package org.fieldflux.daq.internal.driver;

import java.time.Duration;

/**
 * Something to send to an instrument once its port is open.
 *
 * @param text one byte for each character, with its line end
 * @param awaited what a good answer holds; if empty, the host just waits out its patience
 * @param identifies whether the answer tells the instrument's identity or settings, and is to be archived as such
 */
public record Command(String text, String awaited, Duration patience, boolean identifies) {}

package org.fieldflux.daq.internal.detection;

import java.util.List;
import java.util.Optional;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.port.SerialFormat;

/**
 * What was heard on a port.
 *
 * @param model empty for lines of text that no driver knows
 * @param rate records or lines a second; NaN if too few came to tell
 * @param lines a few of those lines
 */
public record Finding(
        Optional<InstrumentModel> model, int baud, SerialFormat format, double rate, List<String> lines) {}

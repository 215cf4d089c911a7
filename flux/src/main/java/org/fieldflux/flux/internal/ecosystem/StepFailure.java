package org.fieldflux.flux.internal.ecosystem;

import java.util.Locale;

/** One step of a budget cannot be taken with these data. Its message names the cause and the way on; the others go on. */
public final class StepFailure extends Exception {

    private static final long serialVersionUID = 1;

    @SuppressWarnings("AnnotateFormatMethod") // not worth a dependency
    public StepFailure(String format, Object... arguments) {
        super(String.format(Locale.ROOT, format, arguments));
    }
}

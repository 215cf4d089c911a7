/** Reads a site's table of period means into a series, and writes the series for AmeriFlux. */
@NullMarked
package org.fieldflux.flux.internal.sitetable;

import org.jspecify.annotations.NullMarked;

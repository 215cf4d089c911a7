/** Filling the gaps in a site's series. */
@NullMarked
package org.fieldflux.flux.internal.gapfill;

import org.jspecify.annotations.NullMarked;

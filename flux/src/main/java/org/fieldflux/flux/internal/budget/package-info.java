/** The chain from a site's series to its carbon budget. */
@NullMarked
package org.fieldflux.flux.internal.budget;

import org.jspecify.annotations.NullMarked;

/** A site's series of period means, and what the steps from there to a carbon budget share. */
@NullMarked
package org.fieldflux.flux.internal.ecosystem;

import org.jspecify.annotations.NullMarked;

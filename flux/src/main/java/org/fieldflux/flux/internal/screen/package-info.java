/** Marks and removes the records of a site's series that should not enter a budget. */
@NullMarked
package org.fieldflux.flux.internal.screen;

import org.jspecify.annotations.NullMarked;

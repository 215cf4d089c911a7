/** The friction-velocity threshold, below which a tower misses part of the night's respiration. */
@NullMarked
package org.fieldflux.flux.internal.ustar;

import org.jspecify.annotations.NullMarked;

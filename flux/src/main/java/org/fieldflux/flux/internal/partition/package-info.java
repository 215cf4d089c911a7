/** Splitting net exchange into photosynthesis and respiration. */
@NullMarked
package org.fieldflux.flux.internal.partition;

import org.jspecify.annotations.NullMarked;

/** Sending existing results, beside a station that may be running. */
@NullMarked
package org.fieldflux.publish.internal.backfill;

import org.jspecify.annotations.NullMarked;

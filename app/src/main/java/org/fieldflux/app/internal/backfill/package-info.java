/** Tables of results as points to publish. */
@NullMarked
package org.fieldflux.app.internal.backfill;

import org.jspecify.annotations.NullMarked;

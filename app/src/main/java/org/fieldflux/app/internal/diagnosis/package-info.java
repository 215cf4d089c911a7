/** What instruments say of their own records, for tables and for the daemon's watch. */
@NullMarked
package org.fieldflux.app.internal.diagnosis;

import org.jspecify.annotations.NullMarked;

/** Finding out what is attached to a port, by listening alone. */
@NullMarked
package org.fieldflux.daq.internal.detection;

import org.jspecify.annotations.NullMarked;

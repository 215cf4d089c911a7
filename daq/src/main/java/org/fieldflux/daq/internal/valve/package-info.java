/** Valves for profile inlets and reference gases: their settings, schedules and commands. */
@NullMarked
package org.fieldflux.daq.internal.valve;

import org.jspecify.annotations.NullMarked;

/** Many stations' MQTT messages into one InfluxDB. */
@NullMarked
package org.fieldflux.publish.internal.collect;

import org.jspecify.annotations.NullMarked;

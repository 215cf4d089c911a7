package org.fieldflux.publish.internal.collect;

import java.nio.file.Path;
import org.fieldflux.publish.internal.InfluxSettings;
import org.fieldflux.publish.internal.MqttSettings;

/**
 * What a collector joins.
 *
 * @param name its {@code site} in its own health, and the name of its session at the broker
 * @param directory for its outbox and the messages that it could not read
 */
public record CollectorSettings(String name, Path directory, MqttSettings mqtt, InfluxSettings influx) {}

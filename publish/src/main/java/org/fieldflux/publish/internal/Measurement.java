package org.fieldflux.publish.internal;

/** The kinds of point. */
public enum Measurement {
    /** The result of one averaging period. */
    FLUX("flux"),
    /** One-second means of one instrument. */
    LIVE("live"),
    /** The state of the station or of one instrument. */
    HEALTH("health"),
    /** A period's provisional NEE, GPP and respiration. */
    ECOSYSTEM("ecosystem");

    private final String label;

    Measurement(String label) {
        this.label = label;
    }

    /** The name in InfluxDB, in MQTT topics and in the outbox. */
    public String label() {
        return label;
    }
}

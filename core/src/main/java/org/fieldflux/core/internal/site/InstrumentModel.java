package org.fieldflux.core.internal.site;

/** A make of instrument, with the facts about it that a flux depends on. */
public enum InstrumentModel {
    CSAT3("csat3", Kind.SONIC, 0.115, 1.0 / 60),
    CSAT3B("csat3b", Kind.SONIC, 0.115, 1.0 / 60),
    // The sonic of an IRGASON, or a CSAT3A.
    EC100("ec100", Kind.SONIC, 0.115, 1.0 / 60),
    // One 20 Hz measurement cycle.
    GILL_WINDMASTER("gill-windmaster", Kind.SONIC, 0.125, 1.0 / 20),
    // Also the HS.
    GILL_R3("gill-r3", Kind.SONIC, 0.125, 1.0 / 50),
    YOUNG_81000("young-81000", Kind.SONIC, 0.15, 1.0 / 160),
    METEK_USA1("metek-usa1", Kind.SONIC, 0.131, 1.0 / 40),
    LI_7500("li-7500", Kind.OPEN_PATH, 0.127, 0.1),
    LI_7700("li-7700", Kind.OPEN_PATH, 0.5, 0.1),
    // Also the gas half of an IRGASON. It is taken to be as quick as the sonic, whose filter it shares.
    EC150("ec150", Kind.OPEN_PATH, 0.1537, 1.0 / 60),
    LI_7200("li-7200", Kind.CLOSED_PATH, 0.127, 0.1),
    LI_7000("li-7000", Kind.CLOSED_PATH, 0.152, 0.1),
    LI_6262("li-6262", Kind.CLOSED_PATH, 0.152, 0.1),
    LI_820("li-820"),
    LI_830("li-830"),
    LI_840("li-840"),
    LI_850("li-850"),
    NMEA("nmea"),
    TEXT("text"),
    // Any other make, whose path and response the settings must give.
    OTHER_SONIC("sonic", Kind.SONIC, Double.NaN, Double.NaN),
    OTHER_OPEN_PATH("open-path", Kind.OPEN_PATH, Double.NaN, Double.NaN),
    OTHER_CLOSED_PATH("closed-path", Kind.CLOSED_PATH, Double.NaN, Double.NaN);

    /** The part an instrument plays in a flux system. An enclosed analyser is a closed path with a short tube. */
    public enum Kind {
        SONIC,
        OPEN_PATH,
        CLOSED_PATH,
        /** None: weather, position, or a profile's gas. */
        SLOW
    }

    private final String id;
    private final Kind kind;
    private final double pathLength;
    private final double responseTime;

    InstrumentModel(String id) {
        this(id, Kind.SLOW, Double.NaN, Double.NaN);
    }

    InstrumentModel(String id, Kind kind, double pathLength, double responseTime) {
        this.id = id;
        this.kind = kind;
        this.pathLength = pathLength;
        this.responseTime = responseTime;
    }

    /** The name in settings and on the command line. */
    public String id() {
        return id;
    }

    public Kind kind() {
        return kind;
    }

    /** The length (m) over which it averages the air; NaN if unknown. */
    public double pathLength() {
        return pathLength;
    }

    /** Its first-order time constant (s); NaN if unknown. */
    public double responseTime() {
        return responseTime;
    }

    /** Where a wind along +u comes from, in degrees clockwise from the sonic's north mark or open side. */
    public double upwindOfU() {
        return hasCsatHead() ? 0 : this == YOUNG_81000 ? 90 : 180;
    }

    /** Whether its transducers are laid out as a CSAT3's. */
    public boolean hasCsatHead() {
        return this == CSAT3 || this == CSAT3B || this == EC100;
    }

    /** Whether +v lies clockwise from +u, seen from above. */
    public boolean isLeftHanded() {
        return this == METEK_USA1;
    }
}

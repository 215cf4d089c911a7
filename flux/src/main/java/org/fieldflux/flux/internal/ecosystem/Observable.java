package org.fieldflux.flux.internal.ecosystem;

/**
 * What a site's series may hold, under AmeriFlux's names. Values keep AmeriFlux's units rather than SI: the methods'
 * tolerances are round numbers in those, and rounded data fall exactly on them.
 */
public enum Observable {
    NEE("µmol/m²/s"),
    FC("µmol/m²/s"),
    SC("µmol/m²/s"),
    FCH4("nmol/m²/s"),
    LE("W/m²"),
    H("W/m²"),
    SLE("W/m²"),
    SH("W/m²"),
    G("W/m²"),
    NETRAD("W/m²"),
    SW_IN("W/m²"),
    PPFD_IN("µmol/m²/s"),
    TA("°C"),
    TS("°C"),
    RH("%"),
    VPD("hPa"),
    PA("kPa"),
    SWC("%"),
    USTAR("m/s"),
    WS("m/s"),
    WD("degrees");

    private final String unit;

    Observable(String unit) {
        this.unit = unit;
    }

    public String unit() {
        return unit;
    }
}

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
    WD("degrees"),
    WS_MAX("m/s"),
    U_SIGMA("m/s"),
    V_SIGMA("m/s"),
    W_SIGMA("m/s"),
    T_SONIC("°C"),
    T_SONIC_SIGMA("°C"),
    TAU("kg/m/s²"),
    MO_LENGTH("m"),
    ZL("1"),
    FH2O("mmol/m²/s"),
    SCH4("nmol/m²/s"),
    CO2("µmol/mol"),
    H2O("mmol/mol"),
    CH4("nmol/mol"),
    N2O("nmol/mol"),
    FN2O("nmol/m²/s"),
    SN2O("nmol/m²/s"),
    CO2_MIXING_RATIO("µmol/mol"),
    H2O_MIXING_RATIO("mmol/mol"),
    CH4_MIXING_RATIO("nmol/mol"),
    SW_DIF("W/m²"),
    PPFD_DIF("µmol/m²/s"),
    T_CANOPY("°C"),
    D_SNOW("cm"),
    SW_OUT("W/m²"),
    LW_IN("W/m²"),
    LW_OUT("W/m²"),
    PPFD_OUT("µmol/m²/s"),
    P("mm"),
    WTD("m"),
    FETCH_MAX("m"),
    FETCH_70("m"),
    FETCH_80("m"),
    FETCH_90("m"),
    // Quality flags: 0 is best, and 2 is unfit for budgets.
    FC_SSITC_TEST("1"),
    LE_SSITC_TEST("1"),
    H_SSITC_TEST("1"),
    FCH4_SSITC_TEST("1"),
    FN2O_SSITC_TEST("1"),
    TAU_SSITC_TEST("1");

    private final String unit;

    Observable(String unit) {
        this.unit = unit;
    }

    public String unit() {
        return unit;
    }
}

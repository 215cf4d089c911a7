package org.fieldflux.flux.internal.sitetable;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.flux.internal.ecosystem.Observable;

/**
 * From a unit in which tables give a variable to the variable's own: (value + offset) × factor.
 *
 * @param spellings the usual one first
 */
record Conversion(List<String> spellings, double offset, double factor) {

    // g/mol
    private static final double CARBON = 12.011;
    private static final double CARBON_DIOXIDE = 44.009;

    static final Conversion NONE = new Conversion(List.of(""), 0, 1);

    /** Empty if the unit is unknown for this variable. */
    static Optional<Conversion> of(Observable variable, String unit) {
        String wanted = letters(unit);
        if (variable.unit().equals("1")) {
            return Optional.of(NONE);
        }
        return all(variable).stream()
                .filter(one -> one.spellings.stream()
                        .anyMatch(spelling -> letters(spelling).equals(wanted)))
                .findFirst();
    }

    /** Whether a cell in the row of units says more than "-" or "[#]". */
    static boolean isStated(String unit) {
        return !letters(unit).matches("|na|nan|none|unitless");
    }

    static String known(Observable variable) {
        return all(variable).stream().map(one -> one.spellings.get(0)).collect(Collectors.joining(", "));
    }

    boolean changes() {
        return offset != 0 || factor != 1;
    }

    double apply(double value) {
        return changes() ? (value + offset) * factor : value;
    }

    private static List<Conversion> all(Observable variable) {
        return switch (variable) {
            case NEE, FC, SC ->
                List.of(
                        flux(1, "umol"),
                        flux(1e3, "mmol"),
                        flux(1e3 / CARBON_DIOXIDE, "mgCO2"),
                        flux(1e3 / CARBON, "mgC"),
                        flux(1 / CARBON, "ugC"));
            case FCH4, SCH4, FN2O, SN2O -> List.of(flux(1, "nmol"), flux(1e3, "umol"));
            case FH2O -> List.of(flux(1, "mmol"), flux(1e3, "mol"));
            case PPFD_IN, PPFD_DIF, PPFD_OUT -> List.of(flux(1, "umol"), flux(1, "uE"), flux(1e3, "mmol"));
            case LE, H, SLE, SH, G, NETRAD, SW_IN, SW_DIF, SW_OUT, LW_IN, LW_OUT ->
                List.of(times(1, "W/m2"), times(1e3, "kW/m2"));
            case TA, T_CANOPY, TS, T_SONIC ->
                List.of(
                        times(1, "degC", "C", "celsius", "degrees C", "degree C", "oC"),
                        new Conversion(List.of("K", "kelvin", "degK"), -Unit.ZERO_CELSIUS, 1),
                        new Conversion(List.of("degF", "F"), -32, 5.0 / 9));
            case T_SONIC_SIGMA -> List.of(times(1, "degC", "C", "K"));
            case RH, SWC -> List.of(times(1, "%", "percent"), times(100, "fraction", "m3/m3"));
            case VPD -> List.of(times(1, "hPa", "mbar", "mb"), times(10, "kPa"), times(0.01, "Pa"));
            case PA -> List.of(times(1, "kPa"), times(0.1, "hPa", "mbar", "mb"), times(1e-3, "Pa"));
            case USTAR, WS, WS_MAX, U_SIGMA, V_SIGMA, W_SIGMA ->
                List.of(times(1, "m/s", "meters/second", "m/sec"), times(0.01, "cm/s"), times(1 / 3.6, "km/h"));
            case WD -> List.of(times(1, "degrees", "deg", "degree", "deg_from_north", "decimal degrees"));
            case TAU -> List.of(times(1, "kg/m/s2", "N/m2", "Pa"));
            case CO2, CO2_MIXING_RATIO -> List.of(times(1, "umol/mol", "ppm"));
            case H2O, H2O_MIXING_RATIO -> List.of(times(1, "mmol/mol", "ppt"));
            case D_SNOW -> List.of(times(1, "cm"), times(100, "m"), times(0.1, "mm"));
            case CH4, CH4_MIXING_RATIO, N2O -> List.of(times(1, "nmol/mol", "ppb"), times(1e3, "umol/mol", "ppm"));
            case P -> List.of(times(1, "mm"), times(1e3, "m"));
            case MO_LENGTH, WTD, FETCH_MAX, FETCH_70, FETCH_80, FETCH_90 -> List.of(times(1, "m"), times(0.01, "cm"));
            case ZL, FC_SSITC_TEST, LE_SSITC_TEST, H_SSITC_TEST, FCH4_SSITC_TEST, FN2O_SSITC_TEST, TAU_SSITC_TEST ->
                List.of(NONE);
        };
    }

    private static Conversion flux(double factor, String amount) {
        return times(factor, amount + "/m2/s", amount + "/s/m2");
    }

    private static Conversion times(double factor, String... spellings) {
        return new Conversion(List.of(spellings), 0, factor);
    }

    // Within one variable the letters tell units apart, however powers and products are written.
    private static String letters(String unit) {
        return unit.toLowerCase(Locale.ROOT)
                .replaceAll("[µμ]|micro", "u")
                .replaceAll("co[2₂]|ch4|[hn]2o|photons?|(?<=mol)_[ad]", "")
                .replaceAll("[^a-z%04-9\\ufffd]", "");
    }
}

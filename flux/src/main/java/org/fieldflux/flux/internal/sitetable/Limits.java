package org.fieldflux.flux.internal.sitetable;

import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.formats.internal.text.Decimals;

/** The range in which AmeriFlux expects a variable, in the variable's unit. */
record Limits(double least, double most) {

    // AmeriFlux's checker allows this share of the range beyond either end.
    private static final double MARGIN = 0.05;

    static Limits of(Observable variable) {
        return switch (variable) {
            case NEE, FC, SC -> new Limits(-100, 100);
            case FCH4 -> new Limits(-500, 4000);
            case H, LE -> new Limits(-450, 900);
            case G -> new Limits(-250, 400);
            case TAU -> new Limits(-10, 2);
            case USTAR -> new Limits(0, 8);
            case WS -> new Limits(0, 40);
            case WD -> new Limits(0, 360);
            case CO2 -> new Limits(150, 1200);
            case H2O, RH, SWC -> new Limits(0, 100);
            case TA, T_SONIC -> new Limits(-50, 50);
            case TS -> new Limits(-40, 65);
            case VPD -> new Limits(0, 80);
            case PA -> new Limits(60, 105);
            case P -> new Limits(0, 50);
            case SW_IN -> new Limits(0, 1300);
            case SW_OUT -> new Limits(0, 800);
            case LW_IN -> new Limits(50, 600);
            case LW_OUT -> new Limits(100, 750);
            case NETRAD -> new Limits(-200, 1100);
            case PPFD_IN -> new Limits(0, 2400);
            default -> new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        };
    }

    /** False for NaN. */
    boolean excludes(double value) {
        double margin = MARGIN * (most - least);
        return value < least - margin || value > most + margin;
    }

    int countExcluded(double[] values) {
        int count = 0;
        for (double value : values) {
            count += excludes(value) ? 1 : 0;
        }
        return count;
    }

    @Override
    public String toString() {
        return Decimals.format(least, 4) + " to " + Decimals.format(most, 4);
    }
}

package org.fieldflux.flux.internal.ustar;

import java.util.List;
import org.fieldflux.flux.internal.ecosystem.Quantiles;

/** One published way to find the u* above which night-time flux no longer rises. */
public enum ThresholdMethod {
    MOVING_POINT(new MovingPoint(), "the moving-point test (Papale et al. 2006)"),
    CHANGE_POINT(new ChangePoint(), "change-point detection (after Barr et al. 2013)");

    @SuppressWarnings("ImmutableEnumChecker") // they hold no state
    final Rules rules;

    private final String citation;

    /** What differs between the methods. Thresholds are in m/s, and NaN where there is none. */
    interface Rules {
        /** Into how many temperature classes so many records of a season go; 0 if they are too few. */
        int classes(int records);

        double ofClass(NightSample sample);

        default double ofSeason(double[] classes) {
            Quantiles found = new Quantiles(classes);
            return found.count() >= 2 ? found.median() : Double.NaN;
        }

        /** From each season's classes. */
        double ofYear(List<double[]> seasons);
    }

    ThresholdMethod(Rules rules, String citation) {
        this.rules = rules;
        this.citation = citation;
    }

    public String citation() {
        return citation;
    }
}

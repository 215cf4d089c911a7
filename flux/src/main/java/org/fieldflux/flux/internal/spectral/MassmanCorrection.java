package org.fieldflux.flux.internal.spectral;

import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.flux.internal.trend.Detrending;
import org.fieldflux.flux.internal.trend.ExponentialMean;
import org.fieldflux.flux.internal.trend.LinearTrend;
import org.fieldflux.flux.internal.trend.RunningMean;

/**
 * Treats every loss as a first-order filter with the same half-power frequency, which gives the factor in closed form.
 * The approximation worsens as the factor grows, in stable air and with slow analysers.
 *
 * @param asEddyPro whether to take the shortcuts that EddyPro's results show: the instruments' response times are left
 *     out, the sonic always has its time constant for momentum, and momentum has the cospectral peak of a scalar
 * @see "Massman (2000), Agric. For. Meteorol. 104, 185-198"
 * @see "Massman (2001), Agric. For. Meteorol. 107, 247-251"
 */
public record MassmanCorrection(LowFrequency lowFrequency, boolean asEddyPro) implements SpectralCorrection {

    private static final double UNSTABLE_BROADNESS = 0.925;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Follows EddyPro if the low frequencies are to be treated as it does. They are restored once either way. */
    public MassmanCorrection(LowFrequency lowFrequency) {
        this(lowFrequency, lowFrequency == LowFrequency.RESTORED_TWICE);
    }

    @Override
    public double momentumFactor(Flow flow, Instrument sonic) {
        double peak = asEddyPro ? scalarPeak(flow) : 0.079 * Math.pow(1 + 7.9 * Math.max(0, flow.stability()), 0.75);
        return factor(flow, peak, Math.hypot(momentumLength(sonic) / flow.windSpeed(), response(sonic, sonic)));
    }

    @Override
    public double heatFactor(Flow flow, Instrument sonic) {
        double length = asEddyPro ? momentumLength(sonic) : Math.hypot(windLength(sonic), scalarLength(sonic));
        return factor(flow, scalarPeak(flow), Math.hypot(length / flow.windSpeed(), response(sonic, sonic)));
    }

    @Override
    public double gasFactor(Flow flow, Instrument sonic, Instrument analyser, Gas gas) {
        double separation = Math.hypot(analyser.separation().horizontal(), analyser.height() - sonic.height());
        double paths = Math.hypot(asEddyPro ? momentumLength(sonic) : windLength(sonic), scalarLength(analyser));
        double advection = Math.hypot(paths, separation / 1.1) / flow.windSpeed();
        double tube = TubeDispersion.time(analyser, gas, flow.temperature()) / Math.sqrt(Math.log(2));
        return factor(flow, scalarPeak(flow), Math.hypot(Math.hypot(advection, tube), response(sonic, analyser)));
    }

    // The peak is that of the cospectrum, as n (z - d) / U; the time constant (s) that of all low-pass filters
    // together.
    private double factor(Flow flow, double peak, double timeConstant) {
        double frequency = 2 * Math.PI * peak * flow.windSpeed() / flow.height();
        double broadness = flow.stability() > 0 ? 1 : UNSTABLE_BROADNESS;
        double a = Math.pow(frequency * runningMeanTime(flow.detrending()), broadness);
        double b = Math.pow(frequency * periodTime(flow), broadness);
        double p = Math.pow(frequency * timeConstant, broadness);
        // Table 1 of the 2001 paper, inverted and arranged so that a and b may be infinite.
        return (1 + 1 / a) * (1 + 1 / b) * (1 + p / a) * (1 + p / b) * (1 + p) / (1 + (1 + p) / (a + b));
    }

    private double periodTime(Flow flow) {
        if (lowFrequency == LowFrequency.NONE) {
            return NEVER;
        }
        return flow.duration() / (flow.detrending() instanceof LinearTrend ? 5.3 : 2.8);
    }

    private double runningMeanTime(Detrending detrending) {
        if (lowFrequency == LowFrequency.NONE) {
            return NEVER;
        }
        if (detrending instanceof ExponentialMean mean) {
            return mean.timeConstant();
        }
        // (1 - sin x / x)² is a half at x = 2.37, where x is ω times half the window.
        return detrending instanceof RunningMean mean ? mean.window() / 4.74 : NEVER;
    }

    // A slow sensor's own time constant counts in full. Two equal ones, whose phase shifts cancel, count as one.
    private double response(Instrument sonic, Instrument other) {
        return asEddyPro ? 0 : Math.max(sonic.responseTime(), other.responseTime());
    }

    // Horst (1997), Boundary-Layer Meteorol. 82, 219-233.
    private static double scalarPeak(Flow flow) {
        return 2 - 1.915 / (1 + 0.5 * Math.max(0, flow.stability()));
    }

    // Each of these lengths (m), over the wind speed, is a time constant of table 1 of the 2000 paper.
    private static double windLength(Instrument sonic) {
        return sonic.pathLength() / 8.4;
    }

    private static double scalarLength(Instrument instrument) {
        return instrument.pathLength() / 4;
    }

    private static double momentumLength(Instrument sonic) {
        double horizontalPath = switch (sonic.model()) {
            case CSAT3, CSAT3B, EC100 -> 0.058;
            case GILL_WINDMASTER, GILL_R3 -> 0.110;
            case METEK_USA1 -> 0.099;
            default -> sonic.pathLength();
        };
        return Math.hypot(horizontalPath / 2.8, sonic.pathLength() / 5.7);
    }
}

package org.fieldflux.qc.internal.sonic;

import java.util.Optional;
import org.fieldflux.core.internal.site.InstrumentModel;

/**
 * Wind across a path lengthens the sound's way, so the sonic temperature reads low by the square of that wind over 403
 * m²/s²/K. This is for three paths 120 degrees apart whose temperatures are averaged.
 *
 * @param elevation of the paths above the horizontal (degrees)
 * @see "Liu, Peters and Foken (2001), Boundary-Layer Meteorol. 100, 459-468"
 */
public record CrossWind(double elevation) implements SonicCorrection {

    private static final double SOUND_SPEED_SQUARED_PER_KELVIN = 403;

    /** The correction for a model that the paper covers, even if {@link #isInFirmware} says it needs none. */
    public static Optional<CrossWind> of(InstrumentModel model) {
        return switch (model) {
            case CSAT3, CSAT3B, EC100 -> Optional.of(new CrossWind(60));
            case GILL_R3, METEK_USA1 -> Optional.of(new CrossWind(45));
            default -> Optional.empty();
        };
    }

    /** Whether the model's manual says that it corrects its output itself, so that this would count twice. */
    public static boolean isInFirmware(InstrumentModel model) {
        return switch (model) {
            case CSAT3, CSAT3B, EC100, GILL_WINDMASTER, YOUNG_81000 -> true;
            default -> false;
        };
    }

    /** A temperature without a wind becomes missing. */
    @Override
    public void apply(double[] u, double[] v, double[] w, double[] sonicTemperature) {
        double cosine = Math.cos(Math.toRadians(elevation));
        double vertical = cosine * cosine;
        // The paper's factors A and B: 7/8 at 60 degrees, 3/4 at 45.
        double horizontal = 1 - vertical / 2;
        for (int i = 0; i < sonicTemperature.length; i++) {
            double acrossSquared = horizontal * (u[i] * u[i] + v[i] * v[i]) + vertical * w[i] * w[i];
            sonicTemperature[i] += acrossSquared / SOUND_SPEED_SQUARED_PER_KELVIN;
        }
    }
}

package org.fieldflux.flux.internal.ecosystem;

import java.time.LocalDateTime;

/**
 * Where a site is.
 *
 * @param latitude degrees north
 * @param longitude degrees east
 * @param utcOffset of the table's local standard time (hours)
 */
public record Location(double latitude, double longitude, double utcOffset) {

    private static final double SOLAR_CONSTANT = 1366.1;

    /**
     * The sunlight on a level surface above the atmosphere at this instant (W/m²), without refraction.
     *
     * @see "Wutzler et al. (2018), Biogeosciences 15, 5015-5030"
     */
    public double potentialRadiation(LocalDateTime time) {
        double angle = 2 * Math.PI * (time.getDayOfYear() - 1) / 365.24;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double cos2 = cos * cos - sin * sin;
        double sin2 = 2 * sin * cos;
        double cos3 = cos2 * cos - sin2 * sin;
        double sin3 = sin2 * cos + cos2 * sin;
        double equationOfTime =
                0.0072 * cos - 0.0528 * cos2 - 0.0012 * cos3 - 0.1229 * sin - 0.1565 * sin2 - 0.0041 * sin3;
        double solarHour = time.toLocalTime().toSecondOfDay() / 3600.0 + longitude / 15 - utcOffset + equationOfTime;
        double declination = Math.toRadians(0.33281
                - 22.984 * cos
                - 0.3499 * cos2
                - 0.1398 * cos3
                + 3.7872 * sin
                + 0.03205 * sin2
                + 0.07187 * sin3);
        double north = Math.toRadians(latitude);
        double sineOfElevation = Math.sin(declination) * Math.sin(north)
                + Math.cos(declination) * Math.cos(north) * Math.cos((solarHour - 12) * Math.PI / 12);
        return SOLAR_CONSTANT
                * (1.00011 + 0.034221 * cos + 0.00128 * sin + 0.000719 * cos2 + 0.000077 * sin2)
                * Math.max(0, sineOfElevation);
    }
}

package org.fieldflux.flux.internal.ustar;

import java.util.ArrayList;
import java.util.List;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/**
 * The rows of a series from one of 1 March, 1 June, 1 September and 1 December up to the next.
 *
 * @param to the first row after it
 * @param year that of its middle row
 */
public record Season(int from, int to, int year) {

    static List<Season> of(SiteSeries series) {
        List<Season> seasons = new ArrayList<>();
        int from = 0;
        int quarter = quarter(series, 0);
        for (int row = 1; row <= series.size(); row++) {
            int now = row == series.size() ? -1 : quarter(series, row);
            if (now != quarter) {
                seasons.add(new Season(
                        from, row, series.middle((from + row - 1) / 2).getYear()));
                from = row;
                quarter = now;
            }
        }
        return seasons;
    }

    private static int quarter(SiteSeries series, int row) {
        return series.middle(row).getMonthValue() / 3 % 4;
    }
}

package org.fieldflux.flux.internal.ustar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/** The usable night records of a stretch of rows, kept in the order of temperature so that a resample needs no new sort. */
final class Nights {

    private static final double TIE = 1e-8;

    private final double[] ustar;
    private final double[] flux;
    private final double[] temperature;
    private final int[] byTemperature;
    private final int[] byUstar;
    // For each place in the order of u*, that in the order of temperature.
    private final int[] places;

    Nights(SiteSeries series, int from, int to) {
        ustar = series.get(Observable.USTAR);
        flux = series.get(Observable.NEE);
        temperature = series.get(Observable.TA);
        double[] shortwave = series.has(Observable.SW_IN) ? series.get(Observable.SW_IN) : series.potentialRadiation();
        byTemperature = IntStream.range(from, to)
                .filter(row -> shortwave[row] < UstarFilter.NIGHT_RADIATION
                        && !Double.isNaN(ustar[row] + flux[row] + temperature[row]))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> temperature[row]))
                .mapToInt(row -> row)
                .toArray();
        places = IntStream.range(0, byTemperature.length)
                .boxed()
                .sorted(Comparator.comparingDouble((Integer place) -> ustar[byTemperature[place]])
                        .thenComparingInt(place -> byTemperature[place]))
                .mapToInt(place -> place)
                .toArray();
        byUstar = Arrays.stream(places).map(place -> byTemperature[place]).toArray();
    }

    /** The number of records, if each row is drawn so many times. */
    int count(int[] draws) {
        int count = 0;
        for (int row : byTemperature) {
            count += draws[row];
        }
        return count;
    }

    /** Each temperature class's threshold, NaN where it has none. */
    double[] thresholds(int[] draws, ThresholdMethod.Rules rules) {
        int count = count(draws);
        int classes = rules.classes(count);
        int[] sizes = new int[classes];
        int[] classOf = new int[byTemperature.length];
        int current = 0;
        int passed = 0;
        double last = Double.NaN;
        for (int place = 0; classes > 0 && place < classOf.length; place++) {
            int row = byTemperature[place];
            if (draws[row] > 0) {
                // Equal temperatures stay together.
                while (current + 1 < classes
                        && passed >= (current + 1) * (count / classes)
                        && temperature[row] - last > TIE) {
                    current++;
                }
                classOf[place] = current;
                sizes[current] += draws[row];
                passed += draws[row];
                last = temperature[row];
            }
        }
        List<NightSample> samples = Arrays.stream(sizes)
                .mapToObj(size -> new NightSample(new double[size], new double[size], new double[size]))
                .toList();
        int[] filled = new int[classes];
        for (int i = 0; classes > 0 && i < byUstar.length; i++) {
            int row = byUstar[i];
            int group = classOf[places[i]];
            NightSample sample = samples.get(group);
            for (int copy = 0; copy < draws[row]; copy++) {
                sample.ustar()[filled[group]] = ustar[row];
                sample.flux()[filled[group]] = flux[row];
                sample.temperature()[filled[group]++] = temperature[row];
            }
        }
        return samples.stream()
                .mapToDouble(sample -> sample.isConfounded() ? Double.NaN : rules.ofClass(sample))
                .toArray();
    }
}

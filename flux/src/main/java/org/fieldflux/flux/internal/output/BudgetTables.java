package org.fieldflux.flux.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fieldflux.flux.internal.budget.Budget;
import org.fieldflux.flux.internal.budget.Split;
import org.fieldflux.flux.internal.budget.Sums;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.partition.LightResponse;
import org.fieldflux.flux.internal.partition.LightResponsePartition;
import org.fieldflux.flux.internal.ustar.Thresholds;
import org.fieldflux.formats.internal.table.AtomicFile;

/** The tables of a carbon budget. */
public final class BudgetTables {

    public static final String ANNUAL = "annual.csv";
    private static final String RECORDS = "halfhourly.csv";
    private static final String DAILY = "daily.csv";
    private static final String MONTHLY = "monthly.csv";
    private static final String THRESHOLDS = "ustar.csv";
    private static final String LIGHT_RESPONSE = "light_response.csv";
    /** The names of all that it may write. */
    public static final List<String> FILES = List.of(RECORDS, DAILY, MONTHLY, ANNUAL, THRESHOLDS, LIGHT_RESPONSE);

    private static final int DIGITS = 7;
    // A gram on a square metre is this many tonnes on a hectare.
    private static final double TONNES_PER_HECTARE = 0.01;

    private final Budget budget;
    private final SiteSeries series;

    public BudgetTables(Budget budget) {
        this.budget = budget;
        series = budget.series();
    }

    public void write(Path folder) throws IOException {
        writeRecords(folder.resolve(RECORDS));
        writeSums(folder.resolve(DAILY), Sums.Span.DAY, "TIMESTAMP", "uuuuMMdd");
        writeSums(folder.resolve(MONTHLY), Sums.Span.MONTH, "TIMESTAMP", "uuuuMM");
        writeSums(folder.resolve(ANNUAL), Sums.Span.YEAR, "YEAR", "uuuu");
        // Left by an earlier run, they would pass for this one's.
        Files.deleteIfExists(folder.resolve(THRESHOLDS));
        Files.deleteIfExists(folder.resolve(LIGHT_RESPONSE));
        if (budget.thresholds().isPresent()) {
            writeThresholds(folder.resolve(THRESHOLDS), budget.thresholds().get());
        }
        if (budget.lightResponse().isPresent()) {
            writeLightResponse(
                    folder.resolve(LIGHT_RESPONSE), budget.lightResponse().get());
        }
    }

    private void writeRecords(Path file) throws IOException {
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("NEE_F", budget.net().values());
        columns.put("NEE_F_QC", budget.net().quality());
        columns.putAll(halves());
        columns.put("NEE", series.get(Observable.NEE));
        columns.put("NEE_F_SD", budget.net().spread());
        columns.put("USTAR", series.get(Observable.USTAR));
        columns.put("USTAR_THRESHOLD", budget.threshold());
        budget.nightTime().ifPresent(fitted -> columns.put("RECO_NT_15", fitted.baseRate()));
        budget.filled().forEach((name, filled) -> {
            columns.put(name + "_F", filled.values());
            columns.put(name + "_F_QC", filled.quality());
        });
        columns.put("SW_IN_POT", series.potentialRadiation());
        List<double[]> values = List.copyOf(columns.values());
        try (AtomicFile table = new AtomicFile(file)) {
            table.writer().write("TIMESTAMP_START,TIMESTAMP_END," + String.join(",", columns.keySet()) + "\n");
            String start = FluxTable.STAMP.format(series.start(0));
            for (int row = 0; row < series.size(); row++) {
                String end = FluxTable.STAMP.format(series.start(row + 1));
                StringBuilder line = new StringBuilder(start).append(',').append(end);
                for (double[] column : values) {
                    line.append(',').append(Column.text(column[row], DIGITS));
                }
                table.writer().append(line.append('\n'));
                start = end;
            }
            table.commit();
        }
    }

    private Map<String, double[]> halves() {
        Map<String, double[]> halves = new LinkedHashMap<>();
        for (Split.Method method : Split.Method.values()) {
            halves.put("GPP_" + method, budget.split(method).production());
            halves.put("RECO_" + method, budget.split(method).respiration());
        }
        return halves;
    }

    private void writeSums(Path file, Sums.Span span, String label, String pattern) throws IOException {
        Map<String, ToDoubleFunction<Sums>> carbon = new LinkedHashMap<>();
        carbon.put("NEE", sums -> sums.carbon(budget.net().values()));
        halves().forEach((name, flux) -> carbon.put(name, sums -> sums.carbon(flux)));
        Map<String, ToDoubleFunction<Sums>> columns = new LinkedHashMap<>();
        columns.put("USTAR_THRESHOLD", Sums::threshold);
        columns.putAll(carbon);
        columns.put("COMPLETE", sums -> sums.isComplete() ? 1 : 0);
        columns.put("DAYS", Sums::days);
        columns.put("OPEN_DAYS", Sums::openDays);
        columns.put("MEASURED", Sums::measured);
        columns.put("NEE_SD", Sums::error);
        columns.put("NEE_SD_USTAR", sums -> sums.thresholdError(Budget.Variant::net));
        columns.put("NEE_SD_RANDOM", Sums::randomError);
        columns.put("NEE_SD_FILLING", Sums::fillingError);
        columns.put(
                "GPP_NT_SD_USTAR",
                sums -> sums.thresholdError(variant -> variant.split().production()));
        columns.put(
                "RECO_NT_SD_USTAR",
                sums -> sums.thresholdError(variant -> variant.split().respiration()));
        carbon.put("NEE_SD", Sums::error);
        carbon.forEach(
                (name, grams) -> columns.put(name + "_TC_HA", sums -> TONNES_PER_HECTARE * grams.applyAsDouble(sums)));
        budget.filled().keySet().stream()
                .filter(name -> name != Observable.NEE)
                .forEach(name -> columns.put(
                        name == Observable.FCH4 ? "FCH4" : name + "_MEAN",
                        sums -> name == Observable.FCH4 ? sums.methane() : sums.mean(name)));
        if (series.has(Observable.NETRAD) && span != Sums.Span.DAY) {
            columns.put(
                    "CLOSURE_RATIO",
                    sums -> sums.closure().map(Sums.Closure::ratio).orElse(Double.NaN));
            columns.put(
                    "CLOSURE_SLOPE",
                    sums -> sums.closure().map(Sums.Closure::slope).orElse(Double.NaN));
        }
        DateTimeFormatter stamp = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
        write(file, label, sums -> stamp.format(sums.first()), columns, Sums.by(span, budget));
    }

    private void writeThresholds(Path file, Thresholds thresholds) throws IOException {
        Map<String, ToDoubleFunction<Thresholds.OfSeason>> columns = new LinkedHashMap<>();
        columns.put("YEAR", one -> one.season().year());
        columns.put("NIGHT_RECORDS", Thresholds.OfSeason::records);
        columns.put("OWN", one -> Double.isNaN(one.own()) ? 0 : 1);
        BiConsumer<String, Function<Thresholds.OfSeason, Thresholds.Estimate>> add = (name, estimate) -> {
            columns.put(name, one -> estimate.apply(one).value());
            for (String percent : List.of("05", "50", "95")) {
                columns.put(
                        name + "_P" + percent,
                        one -> estimate.apply(one).resampled().at(Integer.parseInt(percent) / 100.0));
            }
        };
        add.accept("USTAR_SEASON", Thresholds.OfSeason::seasonal);
        add.accept("USTAR_YEAR", Thresholds.OfSeason::yearly);
        write(
                file,
                "SEASON",
                one -> java.time.YearMonth.from(series.middle(one.season().from()))
                        .toString(),
                columns,
                thresholds.seasons());
    }

    private static void writeLightResponse(Path file, LightResponsePartition fitted) throws IOException {
        Map<String, LightResponsePartition.Fit> fits = new LinkedHashMap<>(Map.of("all", fitted.whole()));
        fitted.months().forEach((month, fit) -> fits.put(month.toString(), fit));
        Map<String, ToDoubleFunction<Map.Entry<String, LightResponsePartition.Fit>>> columns = new LinkedHashMap<>();
        columns.put("A", fit -> fit.getValue().response().saturation());
        columns.put("B", fit -> fit.getValue().response().efficiency());
        columns.put("R1", fit -> fit.getValue().response().baseRate());
        columns.put("Q", fit -> fit.getValue().response().tenDegreeFactor());
        columns.put("T1", fit -> LightResponse.BASE_TEMPERATURE);
        columns.put("RECORDS", fit -> fit.getValue().records());
        columns.put("RMSE", fit -> fit.getValue().error());
        write(file, "PERIOD", Map.Entry::getKey, columns, List.copyOf(fits.entrySet()));
    }

    private static <T> void write(
            Path file, String first, Function<T, String> label, Map<String, ToDoubleFunction<T>> columns, List<T> rows)
            throws IOException {
        StringBuilder text = new StringBuilder(first + "," + String.join(",", columns.keySet()) + "\n");
        for (T row : rows) {
            text.append(label.apply(row));
            columns.values().forEach(column -> text.append(',').append(Column.text(column.applyAsDouble(row), DIGITS)));
            text.append('\n');
        }
        AtomicFile.write(file, text.toString());
    }
}

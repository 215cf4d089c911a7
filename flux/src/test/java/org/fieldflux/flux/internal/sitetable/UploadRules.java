package org.fieldflux.flux.internal.sitetable;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** AmeriFlux's rules for an upload, checked on the file's text with none of the product's code. */
final class UploadRules {

    private static final String RANGES =
            "FC -100 100,SC -100 100,NEE -100 100,FCH4 -500 4000,H -450 900,LE -450 900,G -250 400,TAU -10 2,"
                    + "USTAR 0 8,WS 0 40,WD 0 360,CO2 150 1200,H2O 0 100,TA -50 50,T_SONIC -50 50,TS -40 65,RH 0 100,SWC 0 100,VPD 0 80,"
                    + "PA 60 105,P 0 50,SW_IN 0 1300,SW_OUT 0 800,LW_IN 50 600,LW_OUT 100 750,NETRAD -200 1100,PPFD_IN 0 2400";
    private static final Pattern NAME =
            Pattern.compile("(" + RANGES.replaceAll(" -?\\d+", "").replace(',', '|')
                    + "|SH|SLE|FH2O|ZL|MO_LENGTH|WTD|WS_MAX|(?:U|V|W|T_SONIC)_SIGMA|FETCH_(?:MAX|70|80|90)|(?:CO2|H2O)_MIXING_RATIO|(?:FC|H|LE|TAU)_SSITC_TEST)"
                    + "(_F)?(_\\d+_\\d+_(\\d+|A)|_\\d+)?");

    private UploadRules() {}

    /** Asserts that the file keeps them, and gives its columns as text. */
    static Map<String, List<String>> check(Path file) throws IOException {
        List<List<String>> lines = Files.readAllLines(file, US_ASCII).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        List<String> names = lines.get(0);
        List<List<String>> rows = lines.subList(1, lines.size());
        assertThat(names).startsWith("TIMESTAMP_START", "TIMESTAMP_END").doesNotHaveDuplicates();
        assertThat(rows).allMatch(row -> row.size() == names.size());
        String fileName = String.valueOf(file.getFileName());
        assertThat(fileName)
                .matches("[A-Z]{2}-\\w{3}_H[HR]_" + rows.get(0).get(0) + "_"
                        + rows.get(rows.size() - 1).get(1) + "\\.csv");
        LocalDateTime time = LocalDateTime.parse(rows.get(0).get(0), Tables.COMPACT);
        for (List<String> row : rows) {
            LocalDateTime end = time.plusMinutes(fileName.contains("_HH_") ? 30 : 60);
            assertThat(row.get(0) + row.get(1)).isEqualTo(Tables.COMPACT.format(time) + Tables.COMPACT.format(end));
            time = end;
        }
        Map<String, List<String>> columns = new LinkedHashMap<>();
        for (String name : names.subList(2, names.size())) {
            int index = names.indexOf(name);
            columns.put(name, rows.stream().map(row -> row.get(index)).toList());
            checkColumn(name, names, requireNonNull(columns.get(name)));
        }
        return columns;
    }

    private static void checkColumn(String name, List<String> names, List<String> cells) {
        Matcher parts = NAME.matcher(name);
        assertThat(parts.matches()).as(name).isTrue();
        if (parts.group(2) != null) {
            assertThat(names).contains(parts.group(1) + Objects.toString(parts.group(3), ""));
        }
        List<String> given =
                cells.stream().filter(cell -> !cell.equals("-9999")).distinct().toList();
        assertThat(given)
                .as(name)
                .isNotEmpty()
                .allMatch(Pattern.compile("(?!-(9999|6999|999)(\\.0*)?$)-?\\d+(\\.\\d+)?")
                        .asMatchPredicate());
        Matcher range =
                Pattern.compile("(?:^|,)" + parts.group(1) + " (-?\\d+) (\\d+)").matcher(RANGES);
        if (range.find()) {
            double low = Double.parseDouble(range.group(1));
            double high = Double.parseDouble(range.group(2));
            assertThat(given)
                    .as(name)
                    .allMatch(cell -> Math.abs(Double.parseDouble(cell) - (low + high) / 2) <= 0.55 * (high - low));
        }
    }
}

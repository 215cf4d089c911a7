package org.fieldflux.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The wall time of `fieldflux partition` as a whole process, on a real site-year and on that year ten times over. */
public final class PartitionBenchmark {

    private static final int RUNS = 5;

    private PartitionBenchmark() {}

    /** Takes the root of the checkout. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path root = Path.of(arguments[0]);
        String named = System.getenv("FIELDFLUX_REFERENCE");
        Path year = (named == null ? root.resolveSibling("shared/reference") : Path.of(named))
                .resolve("ecosystem/DE-Tha/Example_DETha98.txt");
        Path scratch = Files.createTempDirectory("fieldflux-bench");
        Path decade = repeated(year, scratch.resolve("decade.txt"));
        System.out.println("years  fill      median wall s  slowest");
        for (String fill : List.of("mds", "learned")) {
            time(root, year, 1, fill, RUNS, scratch);
            time(root, decade, 10, fill, fill.equals("mds") ? RUNS : 1, scratch);
        }
        try (Stream<Path> all = Files.walk(scratch)) {
            all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }

    // In a leap year the last day is left as missing rows.
    private static Path repeated(Path year, Path file) throws IOException {
        List<String> lines = Files.readString(year).lines().toList();
        List<String> all = new ArrayList<>(lines.subList(0, 2));
        IntStream.range(1998, 2008)
                .forEach(later -> lines.stream().skip(2).forEach(line -> all.add(later + line.substring(4))));
        return Files.write(file, all);
    }

    private static void time(Path root, Path table, int years, String fill, int runs, Path scratch)
            throws IOException, InterruptedException {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(
                            root.resolve("fieldflux").toString(),
                            "partition",
                            table.toString(),
                            "--latitude",
                            "51",
                            "--longitude",
                            "13.6",
                            "--utc-offset",
                            "1",
                            "--fill",
                            fill,
                            "--out",
                            scratch.resolve("out").toString())
                    .redirectErrorStream(true)
                    .redirectOutput(scratch.resolve("log").toFile())
                    .start();
            if (process.waitFor() != 0) {
                throw new IOException(Files.readString(scratch.resolve("log")));
            }
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(Locale.ROOT, "%5d  %-8s  %13.1f  %7.1f%n", years, fill, seconds[runs / 2], seconds[runs - 1]);
    }
}

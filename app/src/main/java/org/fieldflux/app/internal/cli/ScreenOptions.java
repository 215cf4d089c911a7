package org.fieldflux.app.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.screen.ScreenRules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which records are unfit for a budget. */
final class ScreenOptions {

    private static final String NUMBER = "(\\d+(?:\\.\\d+)?)";
    private static final Pattern SECTOR = Pattern.compile(NUMBER + "-" + NUMBER);
    private static final Pattern FETCH = Pattern.compile("(?:(.*):)?" + NUMBER);

    @Option(
            names = "--max-flag",
            paramLabel = "0|1|2",
            description = "The worst quality flag that is kept; 1 by default.")
    int worstFlag = ScreenRules.DEFAULT.worstFlag();

    @Option(
            names = "--storage",
            paramLabel = "auto|optional|none",
            description =
                    "NEE is the table's own or else FC + SC (auto, the default); FC + SC, with FC alone where SC is missing (optional); or FC (none).")
    ScreenRules.Storage storage = ScreenRules.DEFAULT.storage();

    @Option(
            names = "--exclude-sector",
            paramLabel = "FROM-TO",
            description = "Remove fluxes with wind from these degrees, clockwise. May be repeated.")
    List<String> sectors = new ArrayList<>();

    @Option(
            names = "--max-fetch",
            paramLabel = "[FROM-TO:]M",
            description =
                    "Remove fluxes whose footprint reaches farther, in all directions or in a sector. May be repeated.")
    List<String> fetches = new ArrayList<>();

    @Option(
            names = "--fetch-percent",
            paramLabel = "70|80|90",
            description = "The share of the footprint that must lie within --max-fetch; 70 by default.")
    @Nullable
    Integer fetchPercent;

    @Option(
            names = "--remove",
            paramLabel = "outliers|stuck",
            split = ",",
            description = "Remove these too, which are otherwise only counted.")
    List<ScreenRules.Finding> removed = new ArrayList<>();

    @Option(
            names = "--outlier-z",
            paramLabel = "Z",
            description = "The outlier test's threshold; 5.5 by default, and 4 is strict.")
    double outlierThreshold = ScreenRules.DEFAULT.outlierThreshold();

    ScreenRules rules(Subcommand command) {
        FactOptions.within(command, "--max-flag", (double) worstFlag, 0, 2);
        FactOptions.within(command, "--outlier-z", outlierThreshold, 1, 100);
        if (fetchPercent != null && (fetches.isEmpty() || !List.of(70, 80, 90).contains(fetchPercent))) {
            throw command.wrongUsage("--fetch-percent must be 70, 80 or 90, and needs --max-fetch.");
        }
        return new ScreenRules(
                worstFlag,
                storage,
                sectors.stream()
                        .map(text -> sector(command, "--exclude-sector", text))
                        .toList(),
                fetches.stream().map(text -> fetchLimit(command, text)).toList(),
                fetchPercent == null ? ScreenRules.DEFAULT.fetch() : Observable.valueOf("FETCH_" + fetchPercent),
                outlierThreshold,
                Set.copyOf(removed));
    }

    private static ScreenRules.FetchLimit fetchLimit(Subcommand command, String text) {
        Matcher match = FETCH.matcher(text);
        if (!match.matches() || Double.parseDouble(match.group(2)) == 0) {
            throw command.wrongUsage("--max-fetch must be metres above 0, as in 300 or, for a sector, 90-180:150.");
        }
        return new ScreenRules.FetchLimit(
                match.group(1) == null ? new Sector(0, 360) : sector(command, "--max-fetch", match.group(1)),
                Double.parseDouble(match.group(2)));
    }

    private static Sector sector(Subcommand command, String option, String text) {
        Matcher match = SECTOR.matcher(text);
        if (match.matches()) {
            Sector sector = new Sector(Double.parseDouble(match.group(1)), Double.parseDouble(match.group(2)));
            if (sector.from() <= 360 && sector.to() <= 360 && sector.from() != sector.to()) {
                return sector;
            }
        }
        throw command.wrongUsage(option + " needs two different bearings from 0 to 360, clockwise, as in 330-30.");
    }
}

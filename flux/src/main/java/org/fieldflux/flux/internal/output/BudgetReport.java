package org.fieldflux.flux.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SKIPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.sample.Moments;
import org.fieldflux.flux.internal.budget.Budget;
import org.fieldflux.flux.internal.budget.BudgetRules;
import org.fieldflux.flux.internal.budget.EnergyBalance;
import org.fieldflux.flux.internal.budget.Split;
import org.fieldflux.flux.internal.budget.Sums;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ustar.UstarFilter;
import org.fieldflux.formats.internal.report.Html;
import org.fieldflux.formats.internal.text.Decimals;

/**
 * A carbon budget in words, for the terminal and as a page.
 *
 * @param sources which columns became what
 * @param screens each screen's name and what it marked
 * @param earlier the notes from reading and screening
 */
public record BudgetReport(Budget budget, String site, List<String> sources, List<String> screens, List<Note> earlier) {

    private static final String TITLE = "Carbon budget of ";
    // Beyond this share, the two methods cannot both be near the truth.
    private static final double LIKELY_DISAGREEMENT = 0.2;

    /** The gravest first. */
    public List<Note> notes() {
        List<Note> notes = new ArrayList<>(earlier);
        notes.addAll(budget.notes());
        for (Sums year : years()) {
            if (year.openDays() > 0) {
                notes.add(SKIPPED.note(
                        "%.1f days of %d lie in a gap too long to fill, so its sums are of the other %.1f days and no annual budget",
                        year.openDays(), year.first().getYear(), year.days()));
            } else if (!year.isComplete()) {
                notes.add(SUSPECT.note(
                        "the table covers %.1f days of %d, so its sums are no annual budget",
                        year.days(), year.first().getYear()));
            }
            budget.byMds()
                    .ifPresent(usual -> notes.add(ASSUMED.note(
                            "the uncertainty of %d is that of MDS, which gives an NEE of %s gC/m2; the choice of filler is not in it",
                            year.first().getYear(), shown(year.carbon(usual.values()), 0))));
            double night = year.carbon(budget.split(Split.Method.NT).respiration());
            double day = year.carbon(budget.split(Split.Method.DT).respiration());
            if (Math.abs(day / night - 1) > LIKELY_DISAGREEMENT) {
                notes.add(SUSPECT.note(
                        "the two methods' respiration in %d differs by %.0f %%, as where advection carries off part of the night's flux",
                        year.first().getYear(), 100 * Math.abs(day / night - 1)));
            }
        }
        notes.sort(Comparator.comparing(Note::kind));
        return notes;
    }

    /** The screens, and then the u* filter and the filling. */
    public List<String> counts() {
        int screened = Moments.count(budget.series().get(Observable.NEE));
        int kept = Moments.count(budget.kept());
        long untested = IntStream.range(0, budget.kept().length)
                .filter(row -> Double.isNaN(budget.kept()[row])
                        && !Double.isNaN(budget.series().get(Observable.NEE)[row])
                        && Double.isNaN(budget.series().get(Observable.USTAR)[row]))
                .count();
        int all = Moments.count(budget.net().values());
        return Stream.concat(
                        screens.stream(),
                        Stream.of(
                                "u* filter: " + (screened - kept) + " records of NEE removed, " + untested
                                        + " of them for want of a u*",
                                "of " + budget.series().size() + " records of NEE, " + kept + " are measured, "
                                        + (all - kept) + " filled and "
                                        + (budget.series().size() - all) + " open"))
                .toList();
    }

    /** A line for each year. */
    public List<String> results() {
        return years().stream()
                .map(year -> {
                    List<String> cells = cells(year);
                    return "%s: NEE %s gC/m2; GPP %s and RECO %s by night, %s and %s by day; u* threshold %s"
                            .formatted(
                                    cells.get(0),
                                    cells.get(1).replace("±", "+-"),
                                    cells.get(3),
                                    cells.get(4),
                                    cells.get(5),
                                    cells.get(6),
                                    cells.get(7));
                })
                .toList();
    }

    private List<Sums> years() {
        return Sums.by(Sums.Span.YEAR, budget);
    }

    private List<String> cells(Sums year) {
        double net = year.carbon(budget.net().values());
        Split night = budget.split(Split.Method.NT);
        Split day = budget.split(Split.Method.DT);
        return List.of(
                year.first().getYear()
                        + (year.isComplete() ? "" : " (" + shown(Math.floor(year.days()), 0) + " days only)"),
                shown(net, 0) + (Double.isNaN(net) ? "" : " ± " + shown(year.error(), 0)),
                shown(net / 100, 2),
                shown(year.carbon(night.production()), 0),
                shown(year.carbon(night.respiration()), 0),
                shown(year.carbon(day.production()), 0),
                shown(year.carbon(day.respiration()), 0),
                shown(year.threshold(), 3));
    }

    private static String shown(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "none";
    }

    /** Returns where another command's report of the same name has been moved, if there was one. */
    public Optional<Path> write(Path folder, String version) throws IOException {
        Path file = folder.resolve(FluxReport.FILE);
        Optional<Path> moved = Optional.empty();
        if (Files.exists(file) && !new String(Files.readAllBytes(file), UTF_8).contains("<title>" + TITLE)) {
            moved = Optional.of(Files.move(
                    file, folder.resolve("earlier-" + FluxReport.FILE), StandardCopyOption.REPLACE_EXISTING));
        }
        Html page = new Html(TITLE + site);
        page.paragraph("Sums are in gC/m². A negative NEE is uptake, and ± is one standard deviation.");
        page.table(
                List.of("Year", "NEE", "tC/ha", "GPP night", "RECO night", "GPP day", "RECO day", "u* (m/s)"),
                years().stream().map(this::cells).toList());
        if (!notes().isEmpty()) {
            page.heading("Needs attention");
            page.list(notes().stream().map(Note::toString).toList());
        }
        page.heading("Figures");
        new BudgetFigures(budget).addTo(page);
        page.heading("Uncertainty of NEE");
        page.table(
                List.of("Year", "Measured (%)", "u* threshold", "Random error", "Filling", "Together"),
                years().stream()
                        .map(year -> List.of(
                                String.valueOf(year.first().getYear()),
                                shown(year.measured(), 0),
                                shown(year.thresholdError(Budget.Variant::net), 1),
                                shown(year.randomError(), 1),
                                shown(year.fillingError(), 1),
                                shown(year.error(), 1)))
                        .toList());
        page.paragraph((budget.variants().isEmpty()
                        ? "Without a bootstrap, the threshold's share is unknown and left out. "
                        : "")
                + "Systematic errors, as from advection or calibration, are not included.");
        closure(page);
        page.heading("Records");
        page.list(counts());
        page.heading("Columns read");
        page.list(sources);
        page.heading("Methods");
        page.paragraph(methods(version));
        page.write(file);
        return moved;
    }

    private void closure(Html page) {
        List<List<String>> rows = years().stream()
                .flatMap(year -> year.closure().stream()
                        .map(closure -> List.of(
                                String.valueOf(year.first().getYear()),
                                shown(closure.ratio(), 2),
                                shown(closure.slope(), 2),
                                shown(closure.intercept(), 1),
                                shown(closure.determination(), 2))))
                .toList();
        if (!rows.isEmpty()) {
            page.heading("Energy balance");
            page.paragraph("H + LE against " + EnergyBalance.terms(budget.series()) + ", where all were measured.");
            page.table(List.of("Year", "Ratio of sums", "Slope", "Intercept (W/m²)", "r²"), rows);
        }
    }

    private String methods(String version) {
        BudgetRules rules = budget.rules();
        StringJoiner text = new StringJoiner(" ");
        text.add("Net ecosystem exchange was gap-filled and partitioned with fieldflux " + version + ".");
        if (Arrays.stream(budget.threshold()).anyMatch(threshold -> threshold > 0)) {
            text.add((rules.filter() == UstarFilter.ONEFLUX
                            ? "Records with too low a friction velocity, and the first after each such spell, were removed (Pastorello et al. 2020)."
                            : "Night-time records with too low a friction velocity were removed.")
                    + (rules.ustar().isPresent()
                            ? " The threshold was "
                                    + Decimals.format(rules.ustar().getAsDouble(), 4) + " m/s."
                            : " The threshold was found for each " + (rules.seasonal() ? "season" : "year") + " by "
                                    + rules.method().citation()
                                    + (budget.variants().isEmpty()
                                            ? "."
                                            : ", and its uncertainty from " + rules.samples()
                                                    + " bootstrap samples.")));
        } else {
            text.add("No friction-velocity filter was applied.");
        }
        text.add(
                budget.byMds().isPresent()
                        ? "Gaps in the drivers were filled by marginal distribution sampling (Reichstein et al. 2005), and those in NEE by an ensemble of regression trees."
                        : "Gaps were filled by marginal distribution sampling (Reichstein et al. 2005).");
        budget.nightTime()
                .ifPresent(fitted -> text.add("Night-time partitioning followed Reichstein et al. (2005), with "
                        + (rules.soil() ? "soil" : "air") + " temperature and "
                        + (rules.sensitivity().isPresent() ? "a given" : "a fitted") + " E0 of "
                        + shown(fitted.sensitivity(), 2) + " K."));
        if (budget.splits().containsKey(Split.Method.DT)) {
            text.add("Day-time partitioning followed Lasslop et al. (2010).");
        }
        return text.toString();
    }
}

package org.fieldflux.flux.internal.sitetable;

import static java.util.Objects.requireNonNull;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.settings.TomlFile;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.TextInput;

/**
 * What a table, or the provenance beside it, says about its site.
 *
 * @param file that says so
 * @param facts by the names of a station file's [site]
 */
record SiteFile(Path file, Optional<String> name, Map<Fact, Double> facts) {

    private static final Pattern SITE = Pattern.compile("(?i)(?:#\\s*site:|site[,;\\t])\\s*([^,;\\s]+).*");
    private static final Pattern IDENTIFIER = Pattern.compile("(?<![A-Za-z])[A-Z]{2}-[A-Za-z0-9]{3}(?![A-Za-z0-9])");
    // A long run lists thousands of inputs, which are slow to parse and not needed.
    private static final Pattern SECTION = Pattern.compile("(?ms)^\\[site]$.*?(?=^\\[|\\z)");

    /** One part of a location. */
    enum Fact {
        LATITUDE("lat", 90, 0.1),
        LONGITUDE("lon", 180, 0.1),
        UTC_OFFSET("timezone", 14, 0.01);

        private final String inOneFlux;
        private final double largest;
        private final double tolerance;

        Fact(String inOneFlux, double largest, double tolerance) {
            this.inOneFlux = inOneFlux;
            this.largest = largest;
            this.tolerance = tolerance;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        String option() {
            return "--" + key().replace('_', '-');
        }
    }

    static SiteFile of(RawTable table, List<Note> notes) {
        String fileName = String.valueOf(table.file().getFileName());
        Path provenance = table.file().resolveSibling("provenance.toml");
        if (fileName.matches("(fluxes|full_output)\\.csv(\\.gz)?") && Files.exists(provenance)) {
            try {
                return fromProvenance(provenance);
            } catch (InputException e) {
                notes.add(SUSPECT.note("The site's place cannot be taken from %s", String.valueOf(e.getMessage())));
            }
        }
        Map<Fact, Double> facts = new EnumMap<>(Fact.class);
        Optional<String> name = IDENTIFIER
                .matcher(fileName)
                .results()
                .map(match -> match.group())
                .findFirst();
        for (String line : table.linesAbove()) {
            String plain = line.replace("\"", "").strip();
            Matcher site = SITE.matcher(plain);
            name = site.matches() ? Optional.of(site.group(1)) : name;
            List<String> cells = List.of(plain.split(plain.matches(".*[;\\t].*") ? "[;\\t]" : ","));
            for (Fact fact : Fact.values()) {
                // A time zone follows the stamp from which it holds, and may be followed by later ones.
                int at = fact == Fact.UTC_OFFSET && cells.size() > 2 ? 2 : 1;
                if (cells.size() > at && cells.get(0).strip().equalsIgnoreCase(fact.inOneFlux)) {
                    facts.put(fact, Decimals.parse(cells.get(at), true));
                    if (at == 2
                            && IntStream.range(2, cells.size())
                                    .anyMatch(i -> i % 2 == 0 && !cells.get(i).equals(cells.get(2)))) {
                        notes.add(SUSPECT.note(
                                "%s: its header gives several time zones, but one is used throughout. Split the table where the zone changes.",
                                table.file()));
                    }
                }
            }
        }
        facts.entrySet().removeIf(fact -> !(Math.abs(fact.getValue()) <= fact.getKey().largest));
        return new SiteFile(table.file(), name, facts);
    }

    private static SiteFile fromProvenance(Path file) {
        Matcher section = SECTION.matcher(TextInput.read(file));
        SettingsTable site =
                TomlFile.parse(section.find() ? section.group() : "", file).table("site");
        Map<Fact, Double> facts = new EnumMap<>(Fact.class);
        for (Fact fact : Fact.values()) {
            if (site.keys().contains(fact.key())) {
                facts.put(
                        fact,
                        site.get(fact.key())
                                .number(-fact.largest, fact.largest, fact == Fact.UTC_OFFSET ? "hours" : "degrees"));
            }
        }
        return new SiteFile(
                file,
                site.keys().contains("name") ? Optional.of(site.get("name").text()) : Optional.empty(),
                facts);
    }

    /** The user's word goes first. */
    Location location(TableRequest request, List<String> sources, List<Note> notes) {
        Map<Fact, OptionalDouble> given = Map.of(
                Fact.LATITUDE,
                request.latitude(),
                Fact.LONGITUDE,
                request.longitude(),
                Fact.UTC_OFFSET,
                request.utcOffset());
        Map<Fact, Double> used = new EnumMap<>(Fact.class);
        List<String> lacking = new ArrayList<>();
        for (Fact fact : Fact.values()) {
            OptionalDouble told = requireNonNull(given.get(fact));
            Double own = facts.get(fact);
            if (told.isPresent()) {
                used.put(fact, told.getAsDouble());
                if (own != null && Math.abs(own - told.getAsDouble()) > fact.tolerance) {
                    notes.add(SUSPECT.note(
                            "%s is %s, but %s says %s. The option is used; leave it out to use the file's value.",
                            fact.option(), Decimals.format(told.getAsDouble(), 8), file, Decimals.format(own, 8)));
                }
            } else if (own != null) {
                used.put(fact, own);
                sources.add("%s: %s, from %s".formatted(fact.key(), Decimals.format(own, 8), file.getFileName()));
            } else {
                lacking.add(fact.option());
            }
        }
        if (!lacking.isEmpty()) {
            throw new InputException(
                    request.table(),
                    "does not say where the site is, which the sun's position needs. Give " + String.join(", ", lacking)
                            + ".");
        }
        return new Location(
                requireNonNull(used.get(Fact.LATITUDE)),
                requireNonNull(used.get(Fact.LONGITUDE)),
                requireNonNull(used.get(Fact.UTC_OFFSET)));
    }
}

package org.fieldflux.flux.internal.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fieldflux.core.internal.note.Progress;
import org.fieldflux.core.internal.sample.SampleSource;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.flux.internal.settings.FluxSettings;
import org.fieldflux.flux.internal.settings.Setup;
import org.fieldflux.formats.internal.cache.Memo;
import org.fieldflux.formats.internal.raw.Biomet;
import org.fieldflux.formats.internal.raw.FileCatalog;
import org.fieldflux.formats.internal.raw.FileSource;
import org.fieldflux.formats.internal.raw.RowLayout;
import org.fieldflux.formats.internal.table.Checksums;

/**
 * A source of samples, with what it takes to describe each of its periods.
 *
 * @param catalog of the raw files; empty for an archive
 * @param slow what an archive's slow instruments and profile add to the biomet tables
 */
public record Campaign(
        SampleSource source, Function<Period, Setup> setups, Optional<FileCatalog> catalog, Biomet.Reader slow) {

    private static final int MOST_SETUPS_KEPT = 256;

    /** Opens the samples once the run's memo is at hand. */
    public interface Opener {
        Campaign open(Memo memo, Progress progress);
    }

    public static Campaign ofArchive(SampleSource source, Biomet.Reader slow, FluxSettings settings) {
        return new Campaign(source, period -> settings.at(period, List.of()), Optional.empty(), slow);
    }

    public static Campaign ofFiles(List<Path> files, FluxSettings settings, Memo memo, Progress progress) {
        String fingerprint = settings.fingerprint()
                + Checksums.digest(settings.all().map(Setup::fingerprint).collect(Collectors.joining()));
        FileCatalog catalog = new FileCatalog(
                files,
                settings.raw().orElseThrow(),
                settings.grid(),
                period -> rows(settings.at(period, List.of())),
                memo,
                fingerprint,
                progress);
        // The computation and the reader both ask for a period's set-up, which means opening a .ghg file.
        Map<Period, Setup> recent = new ConcurrentHashMap<>();
        Function<Period, Setup> setups = period -> {
            if (recent.size() > MOST_SETUPS_KEPT) {
                recent.clear();
            }
            return recent.computeIfAbsent(period, unseen -> settings.at(period, catalog.files(period)));
        };
        return new Campaign(
                new FileSource(catalog, setups.andThen(Campaign::rows), memo),
                setups,
                Optional.of(catalog),
                Biomet.NONE);
    }

    private static RowLayout rows(Setup setup) {
        return setup.wiring().rows().orElseThrow();
    }
}

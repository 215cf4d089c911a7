package org.fieldflux.flux.internal.sitetable;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/**
 * What a site's tables hold.
 *
 * @param series with stand-ins for radiation and VPD. It has NEE or FC, and is not yet screened.
 * @param site its name or identifier, if the files give one
 * @param files all that were read
 * @param sources in words, which column became what
 * @param measured every column that holds measurements, without stand-ins; of each variable, the one in use first
 * @param unused the names of the columns that were not read
 */
public record SiteInput(
        SiteSeries series,
        Optional<String> site,
        List<Path> files,
        List<String> sources,
        List<Note> notes,
        List<Sensor> measured,
        List<String> unused) {}

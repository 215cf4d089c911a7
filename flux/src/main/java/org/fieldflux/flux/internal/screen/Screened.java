package org.fieldflux.flux.internal.screen;

import java.util.List;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/**
 * A series after the screens. Its NEE is the one to be u*-filtered.
 *
 * @param steps in the order they were taken; none counts a record that an earlier one removed
 */
public record Screened(SiteSeries series, List<Step> steps, List<Note> notes) {}

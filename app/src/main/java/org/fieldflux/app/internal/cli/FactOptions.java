package org.fieldflux.app.internal.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.formats.internal.survey.SiteFacts;
import org.fieldflux.formats.internal.text.Decimals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which `init` is told what raw files do not say. */
final class FactOptions {

    @Option(names = "--latitude", paramLabel = "DEG", description = "Degrees north.")
    @Nullable
    Double latitude;

    @Option(names = "--longitude", paramLabel = "DEG", description = "Degrees east.")
    @Nullable
    Double longitude;

    @Option(names = "--altitude", paramLabel = "M", description = "Metres above sea level.")
    @Nullable
    Double altitude;

    @Option(
            names = "--utc-offset",
            paramLabel = "H",
            description = "Hours by which local standard time is ahead of UTC.")
    @Nullable
    Double utcOffset;

    @Option(names = "--canopy-height", paramLabel = "M", description = "Metres.")
    @Nullable
    Double canopyHeight;

    @Option(names = "--height", paramLabel = "M", description = "Of sonic and analyser, in metres above the ground.")
    @Nullable
    Double height;

    @Option(names = "--sonic", paramLabel = "MODEL", description = "Such as csat3 or gill-r3.")
    @Nullable
    String sonic;

    @Option(names = "--analyser", paramLabel = "MODEL", description = "Such as li-7500 or li-7200.")
    @Nullable
    String analyser;

    @Option(
            names = "--mole-fractions",
            paramLabel = "dry|wet",
            description = "Whether they are in dry or moist air, where the columns' names do not say.")
    SiteFacts.@Nullable Air moleFractions;

    @Option(names = "--rate", paramLabel = "HZ", description = "Rows a second, for files without time stamps.")
    @Nullable
    Double rate;

    @Option(
            names = "--names-mark",
            paramLabel = "start|end",
            description = "Which end of a file without time stamps its name gives.")
    SiteFacts.@Nullable NameMark namesMark;

    /** The limits are those of the settings. */
    SiteFacts facts(Subcommand command) {
        Map<String, Double> site = new LinkedHashMap<>();
        within(command, "--latitude", latitude, -90, 90).ifPresent(value -> site.put("latitude", value));
        within(command, "--longitude", longitude, -180, 180).ifPresent(value -> site.put("longitude", value));
        within(command, "--altitude", altitude, -500, 9000).ifPresent(value -> site.put("altitude", value));
        within(command, "--utc-offset", utcOffset, -12, 14).ifPresent(value -> site.put("utc_offset", value));
        within(command, "--canopy-height", canopyHeight, 0, 150).ifPresent(value -> site.put("canopy_height", value));
        return new SiteFacts(
                site,
                within(command, "--height", height, 0.05, 1000),
                Optional.ofNullable(sonic).map(id -> model(command, id, true)),
                Optional.ofNullable(analyser).map(id -> model(command, id, false)),
                within(command, "--rate", rate, 1, 100),
                Optional.ofNullable(namesMark),
                Optional.ofNullable(moleFractions));
    }

    static Optional<Double> within(
            Subcommand command, String option, @Nullable Double value, double least, double most) {
        if (value != null && !(value >= least && value <= most)) {
            throw command.wrongUsage(
                    "%s must be from %s to %s.".formatted(option, Decimals.format(least, 4), Decimals.format(most, 4)));
        }
        return Optional.ofNullable(value);
    }

    private static InstrumentModel model(Subcommand command, String id, boolean sonic) {
        List<InstrumentModel> models = Arrays.stream(InstrumentModel.values())
                .filter(model -> model.kind() != InstrumentModel.Kind.SLOW)
                .filter(model -> (model.kind() == InstrumentModel.Kind.SONIC) == sonic)
                .toList();
        return models.stream()
                .filter(model -> model.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> command.wrongUsage((sonic ? "--sonic" : "--analyser") + " must be one of "
                        + models.stream().map(InstrumentModel::id).collect(Collectors.joining(", ")) + "."));
    }
}

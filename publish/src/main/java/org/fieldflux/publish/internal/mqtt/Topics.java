package org.fieldflux.publish.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;

/** The topics under {@code fieldflux/SITE}. A name always fills exactly one level. */
final class Topics {

    static final String ALL = "fieldflux/#";

    private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

    // Subscribers that use Paho 1.2.5 hang up on any topic character from here up:
    // full-width letters, rare kanji, emoji.
    private static final int FIRST_REFUSED_BY_PAHO = 0xFDD0;

    private Topics() {}

    static String of(Point point) {
        String topic = root(point.site()) + point.measurement().label();
        String instrument = point.instrument();
        return instrument == null || point.measurement() == Measurement.FLUX ? topic : topic + "/" + level(instrument);
    }

    static String status(String site) {
        return root(site) + "status";
    }

    static String flux(String site) {
        return root(site) + Measurement.FLUX.label();
    }

    static boolean isStatus(String topic) {
        return kind(topic).equals("status");
    }

    static Optional<Measurement> measurement(String topic) {
        String kind = kind(topic);
        return Stream.of(Measurement.values())
                .filter(one -> one.label().equals(kind))
                .findFirst();
    }

    private static String kind(String topic) {
        String[] levels = topic.split("/", 4);
        return levels.length > 2 ? levels[2] : "";
    }

    private static String root(String site) {
        return "fieldflux/" + level(site) + "/";
    }

    private static String level(String name) {
        StringBuilder level = new StringBuilder();
        name.codePoints().forEach(c -> {
            String character = Character.toString(c);
            level.append(mustBeEncoded(c) ? PERCENT.formatHex(character.getBytes(UTF_8)) : character);
        });
        return level.toString();
    }

    private static boolean mustBeEncoded(int c) {
        return "/+#%".indexOf(c) >= 0 || c >= FIRST_REFUSED_BY_PAHO || Character.getType(c) == Character.SURROGATE;
    }
}

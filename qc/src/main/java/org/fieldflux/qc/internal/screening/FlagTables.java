package org.fieldflux.qc.internal.screening;

import static org.fieldflux.qc.internal.screening.Flag.cleared;
import static org.fieldflux.qc.internal.screening.Flag.code;
import static org.fieldflux.qc.internal.screening.Flag.set;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.site.InstrumentModel;

/** What each model's diagnostic word can say. The words are keys in settings, so they must not change. */
final class FlagTables {

    // A set bit is good. The four lowest hold the signal level.
    private static final List<Flag> LI_7500 = List.of(
            cleared(7, "chopper temperature"),
            cleared(6, "detector temperature"),
            cleared(5, "phase lock lost"),
            cleared(4, "sync lost").harmless());

    private static final List<Flag> LI_7200 = Stream.concat(
                    Stream.of(
                            cleared(12, "head absent"),
                            cleared(11, "outlet thermocouple").harmless(),
                            cleared(10, "inlet thermocouple").harmless(),
                            cleared(9, "reference voltages").harmless(),
                            cleared(8, "differential pressure")),
                    LI_7500.stream())
            .toList();

    // Bits 0 to 3 only tell what is plugged in.
    private static final List<Flag> LI_7700 = List.of(
            set(15, "not ready"),
            set(14, "no signal"),
            set(13, "reference unlocked"),
            set(12, "bad temperature").harmless(),
            set(11, "laser temperature unregulated"),
            set(10, "block temperature unregulated"),
            set(9, "mirror spinning"),
            set(8, "pump on"),
            set(7, "top heater on").harmless(),
            set(6, "bottom heater on").harmless(),
            set(5, "calibrating"),
            set(4, "motor failure").harmless());

    private static final List<Flag> CSAT3 =
            bits("bit", "amplitude low", "amplitude high", "poor lock", "paths disagree");

    // CSAT3B manual, table 8-5.
    private static final List<Flag> CSAT3B = bits(
            "bit",
            "amplitude low",
            "amplitude high",
            "poor lock",
            "paths disagree",
            "acquiring",
            "low voltage",
            "trigger error",
            "internal humidity",
            "memory error");

    // IRGASON manual, tables 10-2 and 10-3.
    private static final List<Flag> EC100 = bits(
            "bit",
            "amplitude low",
            "amplitude high",
            "poor lock",
            "paths disagree",
            "acquiring",
            "sonic calibration memory");

    // Bit 0 only repeats that another is set, so it counts when it stands alone.
    private static final List<Flag> EC150 = Stream.concat(
                    Stream.of(code(0xFFFF_FFFFL, "no gas data"), code(1, "gas data suspect")),
                    bits(
                                    "gas bit",
                                    "",
                                    "system fault",
                                    "starting up",
                                    "motor speed",
                                    "detector temperature",
                                    "lamp power",
                                    "lamp temperature",
                                    "lamp current",
                                    "head unpowered",
                                    "channel sync",
                                    "ambient temperature",
                                    "ambient pressure",
                                    "CO2 sample level",
                                    "CO2 reference level",
                                    "H2O sample level",
                                    "H2O reference level",
                                    "CO2 reference noise",
                                    "H2O reference noise",
                                    "CO2 signal low",
                                    "H2O signal low",
                                    "gas calibration memory",
                                    "heater control",
                                    "differential pressure")
                            .stream()
                            .skip(1))
            .toList();

    // 60 is what Gill's heated two-axis instruments send when all is well.
    private static final List<Flag> WINDMASTER = codes(
            "status %02X",
            List.of(
                    code(1, "pair 1 failed"),
                    code(2, "pair 2 failed"),
                    code(3, "pair 3 failed"),
                    code(4, "pairs 1 and 2 failed"),
                    code(5, "pairs 1 and 3 failed"),
                    code(6, "pairs 2 and 3 failed"),
                    code(7, "all pairs failed"),
                    code(8, "memory error 08"),
                    code(9, "memory error 09"),
                    code(0x0A, "gain at maximum").harmless(),
                    code(0x0B, "retries used").harmless(),
                    code(0x60, "heating enabled").harmless()));

    // The data of status address 0.
    private static final List<Flag> GILL_R3 =
            bits("bit", "pair 1 failed", "pair 2 failed", "pair 3 failed", "bit 3", "memory error", "PRT failed");

    private static final List<Flag> YOUNG = codes("error %d", List.of());

    // The instrument has no word; the driver makes one of each line's first letter.
    private static final List<Flag> METEK = bits("bit", "error message", "heater fault");

    private static final List<Flag> UNKNOWN = bits("bit");

    private FlagTables() {}

    static List<Flag> of(InstrumentModel model) {
        return switch (model) {
            case LI_7500 -> LI_7500;
            case LI_7200 -> LI_7200;
            case LI_7700 -> LI_7700;
            case CSAT3 -> CSAT3;
            case CSAT3B -> CSAT3B;
            case EC100 -> EC100;
            case EC150 -> EC150;
            case GILL_WINDMASTER -> WINDMASTER;
            case GILL_R3 -> GILL_R3;
            case YOUNG_81000 -> YOUNG;
            case METEK_USA1 -> METEK;
            default -> UNKNOWN;
        };
    }

    /** Every set bit is a fault. Those beyond the named ones go by their number. */
    private static List<Flag> bits(String unnamed, String... names) {
        return IntStream.range(0, Long.SIZE)
                .mapToObj(bit -> set(bit, bit < names.length ? names[bit] : unnamed + " " + bit))
                .toList();
    }

    /** A byte of which every value but 0 is a fault, unless it is named otherwise. */
    private static List<Flag> codes(String unnamed, List<Flag> named) {
        Stream<Flag> others = IntStream.range(1, 256)
                .filter(word -> named.stream().noneMatch(flag -> flag.isIn(word)))
                .mapToObj(word -> code(word, String.format(Locale.ROOT, unnamed, word)));
        return Stream.of(named.stream(), others, bits("bit").stream().skip(Byte.SIZE))
                .flatMap(flags -> flags)
                .toList();
    }
}

package org.fieldflux.daq.internal.driver;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;

/** Quantities that several drivers report, and that nothing else needs by name. */
final class Reported {

    static final Quantity CO2 = Gas.CO2.quantity(Gas.Measure.MOLE_FRACTION);
    static final Quantity H2O = Gas.H2O.quantity(Gas.Measure.MOLE_FRACTION);
    static final Quantity CH4 = Gas.CH4.quantity(Gas.Measure.MOLE_FRACTION);
    static final Quantity CO2_ABSORPTANCE = Quantity.plain("co2_absorptance");
    static final Quantity H2O_ABSORPTANCE = Quantity.plain("h2o_absorptance");
    static final Quantity H2O_SIGNAL_STRENGTH = Quantity.plain("h2o_signal_strength");
    static final Quantity COOLER_VOLTAGE = Quantity.plain("cooler_voltage");
    static final Quantity DEW_POINT = new Quantity("dew_point", Unit.CELSIUS);
    static final Quantity AMBIENT_PRESSURE = new Quantity("ambient_pressure", Unit.KILOPASCAL);
    static final Quantity PRT_TEMPERATURE = new Quantity("prt_temperature", Unit.CELSIUS);

    /** The instrument's own clock, in Unix time. */
    static final Quantity CLOCK_SECONDS = Quantity.plain("clock_seconds");

    static final Quantity CLOCK_NANOSECONDS = Quantity.plain("clock_nanoseconds");

    private Reported() {}

    /** These quantities, then so many inputs that are given as their converter's counts, for want of a known scale. */
    static List<Quantity> withCounts(int inputs, Quantity... first) {
        return Stream.concat(
                        Stream.of(first),
                        IntStream.rangeClosed(1, inputs).mapToObj(n -> Quantity.plain("analogue_count_" + n)))
                .toList();
    }
}

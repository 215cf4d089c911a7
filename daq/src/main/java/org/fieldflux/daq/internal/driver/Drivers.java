package org.fieldflux.daq.internal.driver;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** The instruments that can be read from a port. */
public final class Drivers {

    private static final Map<InstrumentModel, Function<SettingsTable, Driver>> BY_MODEL =
            new EnumMap<>(Map.<InstrumentModel, Function<SettingsTable, Driver>>ofEntries(
                    entry(InstrumentModel.CSAT3, Csat3::new),
                    entry(InstrumentModel.CSAT3B, Csat3b::new),
                    entry(InstrumentModel.EC100, Ec100::new),
                    entry(InstrumentModel.GILL_WINDMASTER, WindMaster::new),
                    entry(InstrumentModel.GILL_R3, GillR3::new),
                    entry(InstrumentModel.YOUNG_81000, Young81000::new),
                    entry(InstrumentModel.METEK_USA1, MetekUsa1::new),
                    entry(InstrumentModel.LI_7500, Li7500::new),
                    entry(InstrumentModel.LI_7700, Li7700::new),
                    entry(InstrumentModel.LI_7200, Li7200::new),
                    entry(InstrumentModel.LI_7000, Li7000::new),
                    entry(InstrumentModel.LI_6262, Li6262::new),
                    entry(InstrumentModel.LI_820, settings -> new Li8x0(settings, "LI820")),
                    entry(InstrumentModel.LI_830, settings -> new Li8x0(settings, "LI830")),
                    entry(InstrumentModel.LI_840, settings -> new Li8x0(settings, "LI840")),
                    entry(InstrumentModel.LI_850, settings -> new Li8x0(settings, "LI850")),
                    entry(InstrumentModel.NMEA, Nmea::new),
                    entry(InstrumentModel.TEXT, TextInstrument::new)));

    private Drivers() {}

    public static Set<InstrumentModel> models() {
        return Collections.unmodifiableSet(BY_MODEL.keySet());
    }

    /** The model that this table names, which must have a driver. */
    public static InstrumentModel model(SettingsTable instrument) {
        return instrument.get("model").choice(models(), InstrumentModel::id);
    }

    /** The driver of the model that this table names, set up by its other keys. */
    public static Driver of(SettingsTable instrument) {
        return requireNonNull(BY_MODEL.get(model(instrument))).apply(instrument);
    }
}

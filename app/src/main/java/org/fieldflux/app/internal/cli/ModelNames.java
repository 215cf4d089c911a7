package org.fieldflux.app.internal.cli;

import java.util.Collection;
import java.util.Iterator;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.driver.Drivers;
import picocli.CommandLine;

/** The models that have a driver, for help texts and options. */
class ModelNames implements Iterable<String>, CommandLine.ITypeConverter<InstrumentModel> {

    Collection<InstrumentModel> models() {
        return Drivers.models();
    }

    @Override
    public Iterator<String> iterator() {
        return models().stream().map(InstrumentModel::id).iterator();
    }

    @Override
    public InstrumentModel convert(String name) {
        return models().stream()
                .filter(model -> model.id().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException(
                        "\"" + name + "\" is not one of " + String.join(", ", this)));
    }
}

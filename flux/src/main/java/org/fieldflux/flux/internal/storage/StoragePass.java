package org.fieldflux.flux.internal.storage;

import java.util.List;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.flux.internal.eddy.Fluxes;
import org.fieldflux.flux.internal.eddy.PeriodResult;
import org.jspecify.annotations.Nullable;

/** The second pass over one system's periods, which gives each its storage from the one before. */
public final class StoragePass {

    private final List<Gas> gases;
    private final boolean fromMoleFraction;
    private @Nullable PeriodResult before;

    /** A period with its storage. */
    public record Stored(PeriodResult result, Storage storage) {

        /** The storage of water vapour as energy (W/m²). */
        public double latentHeat() {
            return storage.of(Gas.H2O)
                    * result.fluxes().map(Fluxes::molarLatentHeat).orElse(Double.NaN);
        }
    }

    public StoragePass(List<Gas> gases, boolean fromMoleFraction) {
        this.gases = gases;
        this.fromMoleFraction = fromMoleFraction;
    }

    /** Whether this period was the last one taken. */
    public boolean follows(Period period) {
        return before != null && before.period().equals(period);
    }

    /** Makes the next period the first. */
    public void forget() {
        before = null;
    }

    public Stored next(PeriodResult result) {
        Storage storage = before == null ? Storage.UNKNOWN : Storage.between(before, result, gases, fromMoleFraction);
        before = result;
        return new Stored(result, storage);
    }
}

package org.fieldflux.daq.internal.clock;

import java.time.InstantSource;
import java.util.OptionalLong;
import org.fieldflux.core.internal.time.Micros;

/** The computer's clocks, in µs. */
public interface HostClock {

    /** Unix time, which anyone may set. */
    long wall();

    /** A count that nobody sets. It may stand still while the computer sleeps. */
    long steady();

    /** The time since the computer started, sleep included, where that can be had. Slow. */
    OptionalLong uptime();

    /** Tells this start of the computer from others; empty where that cannot be known. */
    String boot();

    /** A source that is taken at its word: none of its moves counts as a jump. */
    static HostClock trusting(InstantSource source) {
        return new HostClock() {
            @Override
            public long wall() {
                return Micros.of(source.instant());
            }

            @Override
            public long steady() {
                return wall();
            }

            @Override
            public OptionalLong uptime() {
                return OptionalLong.empty();
            }

            @Override
            public String boot() {
                return "";
            }
        };
    }
}

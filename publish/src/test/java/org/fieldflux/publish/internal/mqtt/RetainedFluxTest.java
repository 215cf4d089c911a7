package org.fieldflux.publish.internal.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldflux.publish.internal.Samples.flux;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetainedFluxTest {

    @TempDir
    Path directory;

    private RetainedFlux run(Instant now) {
        return new RetainedFlux(directory.resolve("retained.v1"), InstantSource.fixed(now));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1970-01-01T00:01:00Z", "2024-05-01T00:00:00Z", "2024-06-03T02:01:00Z", "2036-01-01T00:00:00Z"})
    void anOlderPeriodNeverTakesOverInALaterRunWhateverTheClock(String now) {
        RetainedFlux before = run(Instant.parse(now));
        assertThat(before.takesOver(flux(100, 1), false)).isTrue();
        before.save();

        RetainedFlux retained = run(Instant.parse(now));
        assertThat(retained.takesOver(flux(99, 1), false)).isFalse();
        assertThat(retained.takesOver(flux(99, 0), true)).isFalse();
        assertThat(retained.takesOver(flux(100, 2), false)).isTrue();
        assertThat(retained.takesOver(flux(101, 1), false)).isTrue();
    }

    @Test
    void aPeriodFromAClockThatWasAheadGivesWayToTheCurrentOne() {
        RetainedFlux retained = run(flux(100, 1).time().plusSeconds(5));
        assertThat(retained.takesOver(flux(9999, 1), false)).isTrue();
        assertThat(retained.takesOver(flux(100, 1), false)).isTrue();
        assertThat(retained.takesOver(flux(9998, 1), true)).isFalse();
    }
}

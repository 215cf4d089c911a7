package org.fieldflux.app.internal.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.fieldflux.app.internal.settings.AlarmLimits;
import org.fieldflux.daq.internal.archive.Retention;
import org.junit.jupiter.api.Test;

class DiskWatchTest {

    private static final long MB = 1_000_000;

    private long free = 3300 * MB;
    private long nanos;

    private final DiskWatch watch = new DiskWatch(
            () -> free,
            () -> nanos,
            new AlarmLimits(3, 5, 70, 2, 1000 * MB, 30, 1000, List.of()),
            new Retention(OptionalInt.empty(), OptionalLong.empty()));

    @Test
    void theAlarmComesAMonthBeforeTheDiskIsFull() {
        // 96 MB a day leave thirty days once 2880 MB are left, which is after 105 hours.
        for (int hour = 0; hour <= 105; hour++) {
            assertThat(watch.look()).as("hour %d", hour).isEmpty();
            nanos += TimeUnit.HOURS.toNanos(1);
            free -= 4 * MB;
        }

        assertThat(watch.look().orElseThrow().text()).contains("2876 MB left, enough for 29 days");
    }
}

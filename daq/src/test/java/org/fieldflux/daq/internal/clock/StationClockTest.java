package org.fieldflux.daq.internal.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalLong;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.archive.Appender;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveLock;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.archive.Era;
import org.fieldflux.daq.internal.archive.EraJournal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Computers with every kind of wrong clock. The true time is known, so each era's shift can be checked. */
class StationClockTest {

    private static final long SECOND = Micros.PER_SECOND;
    private static final long HOUR = 3600 * SECOND;
    private static final long DAY = 24 * HOUR;

    @TempDir
    Path folder;

    private long truth = Micros.of(Instant.parse("2026-06-07T12:00:00Z"));
    private long error;
    private long booted = truth - 30 * DAY;
    private long asleep;

    private StationClock start() {
        return new StationClock(
                new HostClock() {
                    @Override
                    public long wall() {
                        return truth + error;
                    }

                    @Override
                    public long steady() {
                        return truth - booted - asleep;
                    }

                    @Override
                    public OptionalLong uptime() {
                        return OptionalLong.of(truth - booted);
                    }

                    @Override
                    public String boot() {
                        return "boot " + booted;
                    }
                },
                new Archive(folder));
    }

    private void run(StationClock clock, long length) throws IOException {
        clock.read();
        truth += length;
        StationClock.Reading now = clock.read();
        try (ArchiveLock lock = new ArchiveLock(new Archive(folder));
                Appender appender = lock.appender("sonic", "")) {
            appender.append(new ArrayDeque<>(List.of(
                    Entry.text(Entry.Type.ERA, now.time(), now.era().text()),
                    Entry.text(Entry.Type.DATA, now.time(), "x"))));
        }
        clock.save();
    }

    private void reboot(long outage, long newError) {
        booted = truth + outage;
        truth = booted + 30 * SECOND;
        error = newError;
    }

    private List<Long> shifts(StationClock clock) throws IOException {
        clock.read();
        clock.save();
        return new EraJournal(new Archive(folder))
                .eras().stream().map(Era::shift).toList();
    }

    private void receive(StationClock clock, long receiverError) {
        ReceiverTime receiver = new ReceiverTime(clock);
        for (int second = 0; second < 8; second++) {
            truth += SECOND;
            receiver.accept(truth + receiverError, clock.read().time());
            receiver.accept(truth + receiverError, clock.read().time() + 300_000);
        }
    }

    @Test
    void aBootWithoutADateIsDatedLaterEvenAcrossARestartOfTheDaemon() throws IOException {
        reboot(0, 30 * SECOND - truth);
        long missing = -error;
        StationClock clock = start();
        run(clock, 20 * DAY);
        assertThat(clock.problem().orElseThrow()).contains("no date");

        error = 0;
        clock = start();

        assertThat(shifts(clock)).containsExactly(missing, 0L);
        assertThat(clock.problem()).isEmpty();
    }

    @Test
    void aComputerWithoutABatteryIsKnownToBeBehindUntilItIsSetWeeksLater() throws IOException {
        run(start(), HOUR);
        // It restores the time that it saved a minute before the power went, for five hours.
        reboot(5 * HOUR, -5 * HOUR - 60 * SECOND);
        StationClock clock = start();
        assertThat(clock.problem().orElseThrow()).contains("earlier than the archive's last data");
        run(clock, 20 * DAY);

        error = 0;

        assertThat(shifts(clock)).containsExactly(0L, 5 * HOUR + 60 * SECOND, 0L);
    }

    @Test
    void aClockSavedAtAnOrderlyShutdownIsCorrectedToo() throws IOException {
        run(start(), HOUR);
        reboot(5 * HOUR, -5 * HOUR + 10 * SECOND);
        StationClock clock = start();
        assertThat(clock.problem()).isEmpty();
        run(clock, DAY);

        error = 0;

        assertThat(shifts(clock)).containsExactly(0L, 5 * HOUR - 10 * SECOND, 0L);
    }

    @ParameterizedTest
    @ValueSource(longs = {-400 * DAY, -HOUR, HOUR, 3000 * DAY})
    void aJumpAloneMovesNothingButOneThatIsTakenBackMovesWhatLayBetween(long jump) throws IOException {
        StationClock clock = start();
        run(clock, 90 * DAY);

        error = jump;
        run(clock, HOUR);
        assertThat(shifts(clock)).containsExactly(0L, 0L);
        assertThat(clock.problem().orElseThrow()).contains("move era 1");

        error = 0;
        assertThat(shifts(clock)).containsExactly(0L, -jump, 0L);
        assertThat(clock.problem()).isEmpty();
    }

    @Test
    void twoCorrectionsInTurnAddUp() throws IOException {
        reboot(0, 30 * SECOND - truth);
        long missing = -error;
        StationClock clock = start();
        run(clock, 60 * SECOND);
        error = -HOUR;
        run(clock, 60 * SECOND);

        receive(clock, 0);

        assertThat(shifts(clock)).containsExactly(missing, HOUR, 0L);
    }

    @Test
    void sleepIsNoJump() throws IOException {
        reboot(0, 0);
        StationClock clock = start();
        run(clock, 60 * SECOND);

        truth += 600 * SECOND;
        asleep += 600 * SECOND;

        assertThat(shifts(clock)).containsExactly(0L);
        assertThat(clock.read().time()).isEqualTo(truth);
    }

    @Test
    void aClockThatLosesItsDateIsNotFollowed() throws IOException {
        StationClock clock = start();
        run(clock, HOUR);

        error = -truth;
        assertThat(clock.read().time()).isEqualTo(truth);
        assertThat(clock.problem().orElseThrow()).contains("lost its date");

        error = 0;
        assertThat(shifts(clock)).containsExactly(0L);
        assertThat(clock.problem()).isEmpty();
    }

    @Test
    void aReceiverOverrulesTheComputerThroughJumpsAndRestarts() throws IOException {
        error = 7 * HOUR;
        StationClock clock = start();
        receive(clock, 0);
        assertThat(clock.read().time()).isEqualTo(truth);
        assertThat(clock.offset()).isEqualTo(7 * 3600);

        error = -DAY;
        run(clock, SECOND);
        assertThat(clock.read().time()).isEqualTo(truth);
        assertThat(start().read().time()).isEqualTo(truth);
        assertThat(shifts(clock)).containsExactly(-7 * HOUR, 0L);
    }

    @Test
    void driftIsCorrectedWithoutMovingThePast() throws IOException {
        StationClock clock = start();
        run(clock, 30 * DAY);

        // 50 ppm for a month.
        receive(clock, 130 * SECOND);

        assertThat(clock.read().time()).isEqualTo(truth + 130 * SECOND);
        assertThat(shifts(clock)).containsExactly(0L, 0L);
    }

    @Test
    void aReceiverThatHasLostCountOfTheWeeksOrSlipsOnceIsNotBelieved() throws IOException {
        StationClock clock = start();
        receive(clock, -1024 * 7 * DAY);
        ReceiverTime receiver = new ReceiverTime(clock);
        for (int second = 0; second < 20; second++) {
            truth += SECOND;
            receiver.accept(truth + (second == 5 ? DAY : 0), truth);
        }

        assertThat(clock.read().time()).isEqualTo(truth);
        assertThat(shifts(clock)).containsExactly(0L);
    }
}

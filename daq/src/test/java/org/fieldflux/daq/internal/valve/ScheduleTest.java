package org.fieldflux.daq.internal.valve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ScheduleTest {

    private static Schedule.Visit visit(String name, long length) {
        return new Schedule.Visit(new Valve.Position(name, Set.of(), Valve.Purpose.SAMPLE, Double.NaN), length);
    }

    // Times are in arbitrary units, with a midnight at 100.
    private final Schedule schedule = new Schedule(
            100,
            List.of(visit("a", 2), visit("b", 3)),
            List.of(new Schedule.Interlude(visit("Z", 2), 20, 3), new Schedule.Interlude(visit("S", 1), 40, 5)));

    @Test
    void interludesTakeThePlaceOfTheCycleWithoutShiftingIt() {
        assertThat(IntStream.range(100, 130)
                        .mapToObj(time -> schedule.at(time).position().name())
                        .collect(Collectors.joining()))
                .isEqualTo("aabZZSabbbaabbbaabbbaabZZaabbb");
    }

    @Property(seed = "3", tries = 300)
    void aTurnEndsExactlyWhereThePositionChanges(@ForAll @IntRange(min = -1000, max = 1000) int time) {
        Schedule.Turn turn = schedule.at(time);

        assertThat(turn.end()).isGreaterThan(time);
        assertThat(schedule.at(turn.end() - 1).position()).isEqualTo(turn.position());
        assertThat(schedule.at(turn.end()).position()).isNotEqualTo(turn.position());
    }
}

package org.fieldflux.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.screen.ScreenRules;
import org.fieldflux.flux.internal.sitetable.ColumnChoice;
import org.fieldflux.flux.internal.sitetable.TableRequest;
import org.fieldflux.flux.internal.sitetable.TimeRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

class InputOptionsTest {

    @Command(name = "probe")
    static final class Probe extends Subcommand {
        @Mixin
        TableOptions table = new TableOptions();

        @Mixin
        ScreenOptions screens = new ScreenOptions();

        @Override
        public Integer call() {
            return 0;
        }
    }

    private static Probe parse(String arguments) {
        Probe probe = new Probe();
        new CommandLine(probe)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .parseArgs(("table.csv " + arguments).split(" "));
        return probe;
    }

    @Test
    void withoutOptionsTheDefaultsHold() {
        Probe probe = parse("");
        assertThat(probe.screens.rules(probe)).isEqualTo(ScreenRules.DEFAULT);
        assertThat(probe.table.request(probe).time()).isEqualTo(TimeRules.RECOGNISED);
    }

    @Test
    void optionsReachTheRequestAndTheRules() {
        Probe probe = parse(
                "--utc-offset -3.5 --column ta=Tair:K --time columns=Date,Time --time shift=-30 --weather met.csv --weather-time zone=UTC"
                        + " --max-flag 0 --storage none --exclude-sector 330-30 --max-fetch 90-180:150 --fetch-percent 90 --remove outliers,stuck --outlier-z 4");
        TableRequest request = probe.table.request(probe);
        assertThat(request.utcOffset()).hasValue(-3.5);
        assertThat(request.columns()).isEqualTo(Map.of(Observable.TA, new ColumnChoice("Tair", Optional.of("K"))));
        assertThat(request.time().columns()).containsExactly("Date", "Time");
        assertThat(request.time().shift()).hasMinutes(-30);
        assertThat(request.weatherTime().zone()).contains(ZoneId.of("UTC"));
        assertThat(probe.screens.rules(probe))
                .isEqualTo(new ScreenRules(
                        0,
                        ScreenRules.Storage.NONE,
                        List.of(new Sector(330, 30)),
                        List.of(new ScreenRules.FetchLimit(new Sector(90, 180), 150)),
                        Observable.FETCH_90,
                        4,
                        Set.of(ScreenRules.Finding.values())));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--latitude 91",
                "--longitude NaN",
                "--column TA",
                "--column TAIR=x",
                "--column TA=x:Pa",
                "--column TA=x --column TA=y",
                "--time mark=end",
                "--time zone=Mars",
                "--time shift=1h",
                "--time format=dd.mm.yyyy",
                "--weather-time zone=UTC",
                "--max-flag 3",
                "--exclude-sector 10-10",
                "--exclude-sector 10-400",
                "--max-fetch 0",
                "--max-fetch north:100",
                "--fetch-percent 80",
                "--outlier-z 0"
            })
    void aWrongValueIsWrongUsage(String arguments) {
        Probe probe = parse(arguments);
        assertThatThrownBy(() -> {
                    probe.table.request(probe);
                    probe.screens.rules(probe);
                })
                .isInstanceOf(ParameterException.class)
                .hasMessageStartingWith(arguments.substring(0, arguments.indexOf(' ')));
    }
}

package org.fieldflux.daq.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Dimension;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.daq.internal.driver.Conversion;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.Route;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.settings.Spelling;
import org.fieldflux.formats.internal.station.Station;

/** Finds the channels of an instrument in the records of the port that carries it. */
final class Wiring {

    private Wiring() {}

    static List<Feed> ofOwner(Instrument instrument, Driver driver) {
        return feeds(instrument, driver.routes(), driver);
    }

    /** Those that its [instrument.inputs] name, or else those that the driver knows for such an instrument. */
    static List<Feed> ofGuest(Station.Mounted guest, Driver driver, List<Gas> gases) {
        SettingsTable table = guest.settings();
        List<Route> known = driver.routesOf(guest.instrument().model());
        if (!known.isEmpty()
                && !(table.get("wired_to").isPresent() && table.get("inputs").isPresent())) {
            return feeds(guest.instrument(), known, driver);
        }
        if (!table.get("inputs").isPresent()) {
            throw table.missing(
                    "inputs",
                    "a table such as inputs.co2_density = { input = \"analogue_1\", unit = \"mmol/m3\", gain = 4, offset = 10 }");
        }
        SettingsTable inputs = table.table("inputs");
        List<String> names = Stream.concat(
                        Conversion.knownNames().stream(), ofGases(gases).map(Quantity::name))
                .toList();
        List<Feed> feeds = new ArrayList<>();
        for (String name : inputs.keys()) {
            if (!guest.instrument().isSlow() && !names.contains(name)) {
                throw inputs.get(name)
                        .error("is not a quantity that fluxes use; the nearest is \"%s\"."
                                .formatted(Spelling.nearest(name, names)));
            }
            if (!inputs.get(name).isTable()) {
                throw inputs.get(name).wrong("{ input = \"analogue_1\", unit = \"...\", gain = 1, offset = 0 }");
            }
            Setting input = inputs.table(name).get("input");
            Quantity recorded = input.choice(driver.quantities(), Quantity::name);
            int position = driver.quantities().indexOf(recorded);
            if (feeds.stream().anyMatch(feed -> feed.quantity() == position)) {
                throw input.error("names an input that is already taken. Give each its own.");
            }
            Conversion conversion = Conversion.read(inputs, name, recorded.unit());
            feeds.add(new Feed(
                    guest.instrument().channel(conversion.quantity()),
                    position,
                    conversion.gain(),
                    conversion.offset()));
        }
        return feeds;
    }

    /** The same feed as a gas's channel, if it bears the name of one; a driver knows nothing of [[gas]]. */
    static Feed asGas(Feed feed, List<Gas> gases) {
        Quantity named = feed.channel().quantity();
        for (Gas gas : gases) {
            for (Gas.Measure measure : Gas.Measure.values()) {
                Quantity quantity = gas.quantity(measure);
                boolean mass = measure == Gas.Measure.DENSITY && named.unit().dimension() == Dimension.MASS_DENSITY;
                if (quantity.name().equals(named.name())
                        && (mass || quantity.unit().dimension() == named.unit().dimension())) {
                    double perMole = mass ? gas.molarMass() : 1;
                    return new Feed(
                            new Channel(feed.channel().instrument(), quantity),
                            feed.quantity(),
                            feed.gain() / perMole,
                            feed.offset() / perMole);
                }
            }
        }
        return feed;
    }

    /** Refuses a sonic without a wind and an analyser without a gas, which only the user's own fields can give. */
    static void requireEssentials(Station.Mounted mounted, List<Feed> feeds, List<Gas> gases) {
        Instrument instrument = mounted.instrument();
        List<Channel> channels = feeds.stream().map(Feed::channel).toList();
        Setting where = mounted.settings().get(mounted.carrier().isPresent() ? "inputs" : "fields");
        if (instrument.isSonic()
                && !Stream.of(Quantity.U, Quantity.V, Quantity.W)
                        .map(instrument::channel)
                        .allMatch(channels::contains)) {
            throw where.error("must name u, v and w, as this is a sonic. Add them.");
        }
        if (!instrument.isSonic()
                && !instrument.isSlow()
                && ofGases(gases).map(instrument::channel).noneMatch(channels::contains)) {
            throw where.error(
                    "must name a gas, such as co2_density or co2_dry, as this is an analyser. Add it, with its unit.");
        }
    }

    private static Stream<Quantity> ofGases(List<Gas> gases) {
        return gases.stream().flatMap(gas -> Stream.of(Gas.Measure.values()).map(gas::quantity));
    }

    private static List<Feed> feeds(Instrument instrument, List<Route> routes, Driver driver) {
        List<Quantity> quantities = driver.quantities();
        return routes.stream()
                .map(route -> new Feed(instrument.channel(route.channel()), quantities.indexOf(route.recorded()), 1, 0))
                .toList();
    }
}

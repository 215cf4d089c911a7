package org.fieldflux.app.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.driver.Route;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.daq.internal.recording.Feed;
import org.fieldflux.qc.internal.screening.DiagnosticWords;

/** Reads the diagnostic words in a port's records, of every instrument that it carries. For one thread. */
public final class RecordFlags {

    private final List<Word> words;

    /** The prefix names an instrument other than the port's own. */
    private record Word(String prefix, Feed feed, DiagnosticWords reading) {
        double in(double[] record) {
            return feed.of(record[feed.quantity()]);
        }
    }

    private RecordFlags(List<Word> words) {
        this.words = words;
    }

    /** With each instrument's ignore_flags. */
    public static RecordFlags of(Connection connection) {
        return of(connection, connection.instruments());
    }

    /** Of these instruments only. The first one's words bear no name. */
    public static RecordFlags of(Connection connection, List<Instrument> instruments) {
        List<Word> words = new ArrayList<>();
        for (Instrument instrument : instruments) {
            String prefix = instrument.equals(instruments.get(0)) ? "" : instrument.name() + ": ";
            connection.feeds().stream()
                    .filter(feed -> feed.channel().equals(instrument.channel(Quantity.DIAGNOSTIC)))
                    .forEach(feed -> words.add(new Word(prefix, feed, DiagnosticWords.of(instrument))));
        }
        return new RecordFlags(words);
    }

    /** Without a station, for whatever such a driver may carry. */
    public static RecordFlags of(InstrumentModel model, Driver driver) {
        List<Word> words = new ArrayList<>();
        add("", model, driver.routes(), driver, words);
        add("gas: ", InstrumentModel.EC150, driver.routesOf(InstrumentModel.EC150), driver, words);
        add("sonic: ", InstrumentModel.OTHER_SONIC, driver.routesOf(InstrumentModel.OTHER_SONIC), driver, words);
        add("ch4: ", InstrumentModel.LI_7700, driver.routesOf(InstrumentModel.LI_7700), driver, words);
        return new RecordFlags(words);
    }

    private static void add(String prefix, InstrumentModel model, List<Route> routes, Driver driver, List<Word> words) {
        for (Route route : routes) {
            if (route.channel().equals(Quantity.DIAGNOSTIC)) {
                Feed feed = new Feed(
                        new Channel(model.id(), route.channel()),
                        driver.quantities().indexOf(route.recorded()),
                        1,
                        0);
                words.add(new Word(prefix, feed, new DiagnosticWords(model, List.of())));
            }
        }
    }

    /** Whether there is any word to read. */
    public boolean isEmpty() {
        return words.isEmpty();
    }

    /** Whether any instrument disowns its part of a record, given in the order of the driver's quantities. */
    public boolean isFaulty(double[] record) {
        return words.stream().anyMatch(word -> word.reading().isFault(word.in(record)));
    }

    /** All that the record's words report, harmless conditions included, with semicolons between. */
    public String text(double[] record) {
        StringJoiner text = new StringJoiner("; ");
        for (Word word : words) {
            word.reading().words(word.in(record)).forEach(flag -> text.add(word.prefix() + flag));
        }
        return text.toString();
    }
}

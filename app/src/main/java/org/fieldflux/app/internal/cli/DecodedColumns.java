package org.fieldflux.app.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.app.internal.diagnosis.RecordFlags;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.core.internal.site.Instrument;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.daq.internal.driver.Driver;
import org.fieldflux.daq.internal.recording.Connection;
import org.fieldflux.daq.internal.recording.Feed;
import org.fieldflux.formats.internal.table.Csv;
import org.fieldflux.formats.internal.text.Decimals;

/** The columns that decode, export and monitor make of a record. */
final class DecodedColumns {

    // Scripts count on the place of `arrival`, and the LI-7500 had this many columns when that was fixed.
    private static final int LI_7500_BEFORE_ARRIVAL = 11;

    // Enough for all of an instrument's digits, and for Unix time to the millisecond.
    private static final int DIGITS = 11;
    private static final int TIME_DIGITS = 13;

    private final List<Feed> columns;
    private final RecordFlags flags;
    private final int beforeArrival;

    private DecodedColumns(List<Feed> columns, RecordFlags flags, int beforeArrival) {
        this.columns = columns;
        this.flags = flags;
        this.beforeArrival = beforeArrival;
    }

    static DecodedColumns of(InstrumentModel model, Driver driver) {
        return whole(model, driver, RecordFlags.of(model, driver));
    }

    /** The whole record for the port's own instrument, and just its channels for one that the port carries. */
    static DecodedColumns of(Connection connection, String instrument) {
        if (instrument.equals(connection.name())) {
            return whole(connection.instrument().model(), connection.driver(), RecordFlags.of(connection));
        }
        List<Feed> own = connection.feeds().stream()
                .filter(feed -> feed.channel().instrument().equals(instrument))
                .toList();
        List<Instrument> guest = connection.guests().stream()
                .filter(one -> one.name().equals(instrument))
                .toList();
        return new DecodedColumns(own, RecordFlags.of(connection, guest), own.size());
    }

    private static DecodedColumns whole(InstrumentModel model, Driver driver, RecordFlags flags) {
        List<Quantity> quantities = driver.quantities();
        List<Feed> all = IntStream.range(0, quantities.size())
                .mapToObj(i -> new Feed(new Channel(model.id(), quantities.get(i)), i, 1, 0))
                .toList();
        return new DecodedColumns(all, flags, model == InstrumentModel.LI_7500 ? LI_7500_BEFORE_ARRIVAL : all.size());
    }

    int beforeArrival() {
        return beforeArrival;
    }

    List<String> names() {
        return Stream.concat(
                        columns.stream()
                                .map(column -> column.channel().quantity().name()),
                        flags.isEmpty() ? Stream.empty() : Stream.of("diagnostic_text"))
                .toList();
    }

    /** Each in its quantity's own unit, and empty if it is missing. */
    List<String> cells(double[] record) {
        List<String> cells = new ArrayList<>(columns.size() + 1);
        for (Feed column : columns) {
            Quantity quantity = column.channel().quantity();
            double value = column.of(record[column.quantity()]);
            cells.add(
                    Double.isFinite(value)
                            ? Decimals.format(
                                    quantity.unit().fromSi(value), quantity.equals(Quantity.UTC) ? TIME_DIGITS : DIGITS)
                            : "");
        }
        if (!flags.isEmpty()) {
            cells.add(Csv.text(flags.text(record)));
        }
        return cells;
    }
}

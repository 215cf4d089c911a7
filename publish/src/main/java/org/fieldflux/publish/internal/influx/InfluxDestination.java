package org.fieldflux.publish.internal.influx;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.fieldflux.publish.internal.InfluxSettings;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Secret;
import org.fieldflux.publish.internal.Unreachable;
import org.fieldflux.publish.internal.influx.Answer.NotConfirmed;
import org.fieldflux.publish.internal.influx.InfluxHttp.Endpoint;
import org.fieldflux.publish.internal.outbox.Destination;
import org.fieldflux.publish.internal.outbox.RefusedException;
import org.fieldflux.publish.internal.outbox.UnavailableException;
import org.fieldflux.publish.internal.tls.TlsFiles;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes to InfluxDB 1, 2 or 3, and finds out which from the server's answers. */
public final class InfluxDestination implements Destination {

    private static final Logger LOG = LoggerFactory.getLogger(InfluxDestination.class);

    private static final int LONGEST_QUOTATION = 300;

    private final InfluxSettings settings;
    private volatile @Nullable InfluxHttp http;
    private Endpoint endpoint;
    private boolean askedForDatabase;
    private boolean toldOfFlags;
    private @Nullable String warning;

    public InfluxDestination(InfluxSettings settings) {
        this.settings = settings;
        endpoint = firstChoice(settings);
    }

    private static Endpoint firstChoice(InfluxSettings settings) {
        return settings.username() == null ? Endpoint.V2 : Endpoint.V1;
    }

    @Override
    public String name() {
        return "influxdb";
    }

    @Override
    public int batchLimit() {
        // About 100 kB of live points, which a poor mobile link still carries within the timeout.
        return 500;
    }

    @Override
    public void connect() throws UnavailableException {
        Secret token = settings.username() == null ? settings.secret() : null;
        if (token != null && !token.reveal().matches("[ -~]*")) {
            throw new UnavailableException(
                    "The InfluxDB token holds a line break or another character outside ASCII. Copy it anew.");
        }
    }

    @Override
    public void send(List<Point> points) throws UnavailableException, RefusedException {
        try {
            InfluxHttp server = server();
            write(points);
            new OldValues(
                            statements -> server.query(endpoint, statements),
                            this::write,
                            server.policy(),
                            this::fellBack)
                    .clear(points);
        } catch (NotConfirmed e) {
            Answer answer = e.answer();
            String said = quote("HTTP " + answer.status() + " " + answer.body());
            if (answer.blamesBatch()) {
                throw new RefusedException("InfluxDB answered " + said, answer.findsAllTooOld(points.size()));
            }
            // The server may come back as another version.
            endpoint = firstChoice(settings);
            throw new UnavailableException(
                    "InfluxDB at %s answered %s. %s".formatted(settings.url(), said, answer.remedy()),
                    answer.retryAfter());
        } catch (IOException e) {
            if (!settings.tls().equals(TlsFiles.NONE)) {
                // The next attempt reads the certificates again, which may have been renewed.
                disconnect();
            }
            throw new UnavailableException(
                    "InfluxDB at " + settings.url() + " " + quote(Unreachable.why(settings.url(), e)));
        }
    }

    private InfluxHttp server() {
        InfluxHttp server = http;
        if (server == null) {
            // Made on this thread, because loading the client is slow and recording must start at once.
            server = new InfluxHttp(settings);
            http = server;
        }
        return server;
    }

    private void fellBack(OldValues.Fallback fallback) {
        String cause = "InfluxDB at %s does not let fieldflux delete old fluxes (%s). "
                .formatted(settings.url(), quote(fallback.reason()));
        if (fallback.kind() == OldValues.Kind.OVERWRITTEN) {
            warning = cause + "Values that have become missing now read -9999: query them with WHERE FC != -9999.";
        } else if (!toldOfFlags) {
            toldOfFlags = true;
            warning =
                    cause + "A value that has become missing may keep its old number: query with WHERE FC_MISSING = 0,"
                            + " or give the login the right to read.";
        }
    }

    @Override
    public Optional<String> takeWarning() {
        Optional<String> taken = Optional.ofNullable(warning);
        warning = null;
        return taken;
    }

    private void write(List<Point> points) throws IOException {
        List<String> lines = points.stream()
                .map(this::render)
                .filter(line -> !line.isEmpty())
                .toList();
        if (lines.isEmpty()) {
            return;
        }
        InfluxHttp server = server();
        try {
            server.write(endpoint, lines);
        } catch (NotConfirmed e) {
            Answer answer = e.answer();
            if (endpoint == Endpoint.V2 && answer.status() == 404 && answer.fromVersion1()) {
                endpoint = Endpoint.V1;
            } else if (endpoint == Endpoint.V1 && answer.lacksDatabase() && !askedForDatabase) {
                createDatabase(server);
            } else {
                throw e;
            }
            write(points);
        }
    }

    private void createDatabase(InfluxHttp server) throws IOException {
        if (server.createDatabase()) {
            LOG.info("Created the database {} in InfluxDB at {}.", server.database(), settings.url());
        } else {
            LOG.warn("InfluxDB at {} did not allow creating the database {}.", settings.url(), server.database());
        }
        askedForDatabase = true;
    }

    private String quote(String foreign) {
        String text = InfluxHttp.hide(settings, foreign)
                .replaceAll("[\\p{Cc}\\s]+", " ")
                .strip();
        return text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text;
    }

    @Override
    public String render(Point point) {
        return LineProtocol.of(point);
    }

    @Override
    public void abort() {
        InfluxHttp server = http;
        if (server != null) {
            server.cancel();
        }
    }

    @Override
    public void disconnect() {
        InfluxHttp server = http;
        if (server != null) {
            server.close();
            http = null;
        }
    }
}

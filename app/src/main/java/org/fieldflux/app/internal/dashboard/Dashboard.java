package org.fieldflux.app.internal.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.fieldflux.app.internal.Resources;

/** Serves the page, its events and the flux table. It changes nothing, and needs nothing from outside. */
public final class Dashboard implements AutoCloseable {

    private static final int MOST_BROWSERS = 64;
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, Asset> ASSETS = Map.of(
            "/", new Asset("index.html", "text/html"),
            "/dashboard.css", new Asset("dashboard.css", "text/css"),
            "/dashboard.js", new Asset("dashboard.js", "text/javascript"),
            "/uplot.css", new Asset(UPLOT + "uPlot.min.css", "text/css"),
            "/uplot.js", new Asset(UPLOT + "uPlot.iife.min.js", "text/javascript"));

    private final HttpServer server;
    private final Path fluxes;
    private final EventStream events = new EventStream();
    private final Semaphore browsers = new Semaphore(MOST_BROWSERS);
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "dashboard");
        thread.setDaemon(true);
        return thread;
    });

    private record Asset(String resource, String type) {}

    public Dashboard(InetSocketAddress address, Path fluxes) throws IOException {
        this.fluxes = fluxes;
        server = HttpServer.create(address, 0);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public URI address() {
        InetSocketAddress bound = server.getAddress();
        String host = bound.getAddress().isAnyLocalAddress() ? "127.0.0.1" : bound.getHostString();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + bound.getPort() + "/");
    }

    public boolean isWatched() {
        return browsers.availablePermits() < MOST_BROWSERS;
    }

    public void show(StationState state) {
        events.send("state", state);
    }

    public void show(FluxHistory history) {
        events.send("fluxes", history);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            Asset asset = ASSETS.get(path);
            if (!exchange.getRequestMethod().equals("GET")) {
                exchange.sendResponseHeaders(405, -1);
            } else if (asset != null) {
                begin(exchange, asset.type())
                        .write(Resources.text(Dashboard.class, asset.resource()).getBytes(UTF_8));
            } else if (path.equals("/fluxes.csv") && Files.exists(fluxes)) {
                Files.copy(fluxes, begin(exchange, "text/csv"));
            } else if (path.equals("/events")) {
                stream(exchange);
            } else {
                exchange.sendResponseHeaders(404, -1);
            }
        }
    }

    private void stream(HttpExchange exchange) throws IOException {
        if (!browsers.tryAcquire()) {
            exchange.sendResponseHeaders(503, -1);
            return;
        }
        try {
            events.serve(begin(exchange, "text/event-stream"));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            browsers.release();
        }
    }

    private static OutputStream begin(HttpExchange exchange, String type) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.getResponseHeaders().set("Content-Security-Policy", "default-src 'self'; img-src 'self' data:");
        exchange.sendResponseHeaders(200, 0);
        return exchange.getResponseBody();
    }

    @Override
    public void close() {
        events.close();
        server.stop(0);
        threads.shutdownNow();
    }
}

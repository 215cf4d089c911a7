package org.fieldflux.publish.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;

/** Stands in for InfluxDB 2 and 3 on a loopback port. Like version 2, it stores nothing of a refused batch. */
final class MockInflux implements AutoCloseable {

    record Request(String target, String authorization, List<String> lines) {}

    record Reply(int status, String body, Map<String, String> headers) {
        static final Reply STORED = new Reply(204, "");

        Reply(int status, String body) {
            this(status, body, Map.of());
        }
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final List<String> stored = new CopyOnWriteArrayList<>();
    volatile Function<Request, Reply> behaviour = request -> Reply.STORED;

    final List<String> queries = new CopyOnWriteArrayList<>();

    /** By default, as for a token that may only write. */
    volatile Function<String, Reply> influxQl = statements -> statements.startsWith("DELETE")
            ? new Reply(200, "{\"results\":[{\"statement_id\":0}]}")
            : new Reply(403, "{\"message\":\"insufficient permissions\"}");

    private final HttpServer server;

    MockInflux() throws IOException {
        this(HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));
    }

    MockInflux(HttpServer server) {
        this.server = server;
        server.createContext("/", this::answer);
        server.start();
    }

    URI url() {
        return URI.create((server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort());
    }

    private void answer(HttpExchange exchange) throws IOException {
        boolean gzip = "gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"));
        try (exchange;
                InputStream in = gzip ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody()) {
            Request request = new Request(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI(),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    List.of(new String(in.readAllBytes(), UTF_8).split("\n", -1)));
            if (request.target().contains("/query") && !request.lines().get(0).contains("CREATE")) {
                String statements = URLDecoder.decode(request.lines().get(0).substring("q=".length()), UTF_8);
                queries.add(statements);
                reply(exchange, influxQl.apply(statements));
                return;
            }
            Reply reply = behaviour.apply(request);
            requests.add(request);
            if (reply.status() == 204) {
                stored.addAll(request.lines());
            }
            reply(exchange, reply);
        }
    }

    private static void reply(HttpExchange exchange, Reply reply) throws IOException {
        byte[] body = reply.body().getBytes(UTF_8);
        reply.headers().forEach(exchange.getResponseHeaders()::add);
        exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
        if (body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}

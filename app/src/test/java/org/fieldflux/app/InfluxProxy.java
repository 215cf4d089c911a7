package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPInputStream;

/** Stands before a real InfluxDB to see the order of writes, and to give the statuses that it cannot be made to give. */
final class InfluxProxy implements AutoCloseable {

    /** The lines of each write that the database confirmed. */
    final List<List<String>> writes = new CopyOnWriteArrayList<>();

    /** If not 0, the answer to every request. */
    volatile int status;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI influx;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    InfluxProxy(URI influx) throws IOException {
        this.influx = influx;
        server.createContext("/", this::answer);
        server.start();
    }

    URI url() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean packed = exchange.getRequestHeaders().containsKey("Content-Encoding");
            byte[] body = (packed ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody())
                    .readAllBytes();
            int refusal = status;
            if (refusal != 0) {
                exchange.getResponseHeaders().add("Retry-After", "1");
                exchange.sendResponseHeaders(refusal, -1);
                return;
            }
            HttpResponse<byte[]> answer = client.sendAsync(
                            HttpRequest.newBuilder(influx.resolve(exchange.getRequestURI()))
                                    .header(
                                            "Content-Type",
                                            exchange.getRequestHeaders().getFirst("Content-Type"))
                                    .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                                    .build(),
                            HttpResponse.BodyHandlers.ofByteArray())
                    .join();
            if (answer.statusCode() == 204) {
                writes.add(new String(body, UTF_8).lines().toList());
                exchange.sendResponseHeaders(204, -1);
            } else {
                exchange.sendResponseHeaders(answer.statusCode(), answer.body().length);
                exchange.getResponseBody().write(answer.body());
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}

package org.fieldflux.publish.internal.influx;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.influxdb.client.InfluxDBClient;
import com.influxdb.client.InfluxDBClientFactory;
import com.influxdb.client.InfluxDBClientOptions;
import com.influxdb.client.WriteApiBlocking;
import com.influxdb.client.domain.WritePrecision;
import com.influxdb.exceptions.InfluxException;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import okhttp3.ConnectionSpec;
import okhttp3.FormBody;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.fieldflux.publish.internal.InfluxSettings;
import org.fieldflux.publish.internal.Secret;
import org.fieldflux.publish.internal.tls.Tls;
import org.fieldflux.publish.internal.tls.TlsFiles;
import org.jspecify.annotations.Nullable;

/** The official client, steered to either write endpoint. Its batching API drops data after an outage. */
final class InfluxHttp {

    enum Endpoint {
        /** {@code /write}, the only one before InfluxDB 1.8 and the one that takes a password. */
        V1,
        /** {@code /api/v2/write}. */
        V2
    }

    // Below this, compression saves less than it costs.
    private static final int GZIP_FROM_LINES = 20;
    private static final int LONGEST_RESULT_BYTES = 16 << 20;

    private final InfluxSettings settings;
    private final HttpUrl base;
    private final OkHttpClient http;
    private final InfluxDBClient client;
    private final WriteApiBlocking writes;
    private Endpoint endpoint = Endpoint.V2;

    InfluxHttp(InfluxSettings settings) {
        this.settings = settings;
        base = HttpUrl.get(settings.url().toString());
        // Following a redirect would turn the write into a GET, which may well succeed.
        OkHttpClient.Builder builder = new OkHttpClient.Builder();
        if (!base.isHttps()) {
            // Spares a logger loading TLS and the system's authorities.
            builder.connectionSpecs(List.of(ConnectionSpec.CLEARTEXT));
        } else if (!settings.tls().equals(TlsFiles.NONE)) {
            Tls tls = Tls.load(settings.tls());
            builder.sslSocketFactory(tls.sockets(), tls.trust());
        }
        http = builder.followRedirects(false)
                .connectTimeout(Duration.ofSeconds(15))
                .readTimeout(Duration.ofSeconds(30))
                .writeTimeout(Duration.ofSeconds(30))
                .callTimeout(Duration.ofMinutes(5))
                .build();
        client = InfluxDBClientFactory.create(InfluxDBClientOptions.builder()
                .url(base.toString())
                .bucket(settings.bucket())
                // The client insists on an org; steer() takes this one out again.
                .org(Objects.requireNonNullElse(settings.org(), "-"))
                .okHttpClient(http.newBuilder().addInterceptor(this::steer))
                .build());
        writes = client.getWriteApiBlocking();
    }

    /** Throws {@link Answer.NotConfirmed} if the server answers with anything but its confirmation. */
    void write(Endpoint endpoint, List<String> lines) throws IOException {
        this.endpoint = endpoint;
        if (lines.size() >= GZIP_FROM_LINES) {
            client.enableGzip();
        } else {
            client.disableGzip();
        }
        try {
            writes.writeRecords(WritePrecision.MS, lines);
        } catch (InfluxException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e;
        }
    }

    private Response steer(Interceptor.Chain chain) throws IOException {
        Request request = chain.request();
        HttpUrl url = request.url();
        if (endpoint == Endpoint.V1) {
            url = version1WriteUrl();
        } else if (settings.org() == null) {
            url = url.newBuilder().removeAllQueryParameters("org").build();
        }
        Response response = chain.proceed(authorize(request.newBuilder().url(url), endpoint));
        // A 200 comes from something else, such as a modem's login page, and has stored nothing.
        if (response.code() == 204) {
            return response;
        }
        try (response) {
            throw new Answer.NotConfirmed(Answer.of(response));
        }
    }

    private HttpUrl version1WriteUrl() {
        return version1Url("write").addQueryParameter("precision", "ms").build();
    }

    private HttpUrl.Builder version1Url(String path) {
        HttpUrl.Builder url = base.newBuilder().addPathSegment(path).addQueryParameter("db", database());
        return policy() == null ? url : url.addQueryParameter("rp", policy());
    }

    /** The retention policy, if the bucket names one. */
    @Nullable
    String policy() {
        int slash = settings.bucket().indexOf('/');
        return slash < 0 ? null : settings.bucket().substring(slash + 1);
    }

    String database() {
        return settings.bucket().split("/", 2)[0];
    }

    /** Asks InfluxDB 1 for the database, and returns whether it agreed. */
    boolean createDatabase() throws IOException {
        try {
            return !query(Endpoint.V1, "CREATE DATABASE " + StoredFluxes.name(database()))
                    .contains("\"error\"");
        } catch (Answer.NotConfirmed e) {
            if (e.answer().willPass()) {
                throw e;
            }
            return false;
        }
    }

    /** Runs InfluxQL, which every version serves at {@code /query}, with the login that suits this endpoint. */
    String query(Endpoint login, String statements) throws IOException {
        Request.Builder request = new Request.Builder()
                .url(version1Url("query").addQueryParameter("epoch", "ms").build())
                .post(new FormBody.Builder().add("q", statements).build());
        try (Response response = http.newCall(authorize(request, login)).execute()) {
            if (response.code() != 200) {
                throw new Answer.NotConfirmed(Answer.of(response));
            }
            return response.peekBody(LONGEST_RESULT_BYTES).string();
        }
    }

    private Request authorize(Request.Builder request, Endpoint target) {
        if (settings.secret() == null && settings.username() == null) {
            return request.build();
        }
        String header = target == Endpoint.V1 ? "Basic " + basic(settings) : "Token " + credentials(settings);
        return request.header("Authorization", header).build();
    }

    // For InfluxDB 1 a token is "user:password" as well.
    private static String credentials(InfluxSettings settings) {
        Secret secret = settings.secret();
        return (settings.username() == null ? "" : settings.username() + ":") + (secret == null ? "" : secret.reveal());
    }

    private static String basic(InfluxSettings settings) {
        return Base64.getEncoder().encodeToString(credentials(settings).getBytes(UTF_8));
    }

    /** Takes the secret, in each form in which it is sent, out of a server's or a library's words. */
    static String hide(InfluxSettings settings, String text) {
        Secret secret = settings.secret();
        if (secret == null) {
            return text;
        }
        Secret password = new Secret(secret.reveal()
                .substring(settings.username() == null ? secret.reveal().indexOf(':') + 1 : 0));
        return password.hideIn(secret.hideIn(new Secret(basic(settings)).hideIn(text)));
    }

    void cancel() {
        http.dispatcher().cancelAll();
    }

    void close() {
        client.close();
        http.connectionPool().evictAll();
    }
}

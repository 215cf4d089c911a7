package org.fieldflux.publish.internal.influx;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.regex.Pattern;
import okhttp3.Headers;
import okhttp3.Response;

/** What a server said when it did not confirm a write. */
record Answer(int status, String body, Duration retryAfter, boolean fromVersion1) {

    private static final int LONGEST_BODY_BYTES = 16_384;

    private static final Pattern ABOUT_LINES =
            Pattern.compile("(?i)partial write|unable to parse|parsing failed|line protocol|\\bfield|\\bpoints?\\b");
    private static final Pattern ABOUT_REQUEST =
            Pattern.compile("(?i)\\borg|bucket|database|\\bdb\\b|precision|authoriz|gzip|<html|\\bhttps?\\b");

    static Answer of(Response response) throws IOException {
        String body = response.peekBody(LONGEST_BODY_BYTES).string();
        String version = Objects.requireNonNullElse(response.header("X-Influxdb-Version"), "");
        // A proxy may strip the version, but the old server's answer to an unknown path is still its own.
        boolean fromVersion1 = version.matches("v?1\\..*") || (version.isEmpty() && body.startsWith("404 page not"));
        return new Answer(response.code(), body, retryAfter(response.headers()), fromVersion1);
    }

    // RFC 9110 allows seconds or a date. The date is set against the server's clock, as the logger's may be wrong.
    private static Duration retryAfter(Headers headers) {
        String value = Objects.requireNonNullElse(headers.get("Retry-After"), "");
        if (value.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(value));
        }
        Instant until = headers.getInstant("Retry-After");
        Instant now = Objects.requireNonNullElseGet(headers.getInstant("Date"), Instant::now);
        return until == null || until.isBefore(now) ? Duration.ZERO : Duration.between(now, until);
    }

    /** A 400 can also mean a missing org or plain HTTP to a TLS port, which must not set every point aside. */
    boolean blamesBatch() {
        return switch (status) {
            case 400 ->
                ABOUT_LINES.matcher(body).find() || !ABOUT_REQUEST.matcher(body).find();
            case 413, 422 -> true;
            default -> false;
        };
    }

    /** Whether it says that all of so many points are older than the retention period. */
    boolean findsAllTooOld(int points) {
        return body.contains("retention")
                && Pattern.compile("dropped=" + points + "\\b").matcher(body).find();
    }

    /** Whether the server, or a proxy before it, is only busy or away. */
    boolean willPass() {
        return status == 408 || status == 429 || (status >= 502 && status <= 504);
    }

    boolean lacksDatabase() {
        return status == 404 && body.contains("database not found");
    }

    String remedy() {
        return switch (status) {
            case 400 -> "Check url, bucket and org; InfluxDB 2 needs org.";
            case 401, 403 -> "Check the token, or the user name and password, and their right to write.";
            case 404 -> "Create the bucket or database, or correct url, bucket and org.";
            case 429, 503 -> "The server is busy; if this lasts, check its load and quota.";
            default ->
                status >= 500
                        ? "If this lasts, look into the server's log."
                        : "InfluxDB confirms a write with 204; check that url leads straight to it.";
        };
    }

    /** Carries an answer out through the client library. */
    static final class NotConfirmed extends IOException {

        private final Answer answer;

        NotConfirmed(Answer answer) {
            super("HTTP " + answer.status());
            this.answer = answer;
        }

        Answer answer() {
            return answer;
        }
    }
}

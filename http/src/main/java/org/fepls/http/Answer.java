package org.fepls.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** What a server said. */
public record Answer(int status, HttpHeaders headers, String body) {
    /** Binance's longest ban, and more than any other service has reason to ask. */
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofDays(3);

    private static final ObjectMapper JSON = new ObjectMapper();

    /** Returns the body as JSON, or a missing node if it is none. */
    public JsonNode json() {
        try {
            return JSON.readTree(body);
        } catch (IOException notJson) {
            return JSON.missingNode();
        }
    }

    /** Tells whether the status is one that passes by itself: a time-out, a rate limit or the server's own error. */
    public boolean isTemporaryFailure() {
        return status >= 500 || status == 429 || status == 408;
    }

    /** Returns how long the server asks to be left alone, if it says so in seconds or with a date. */
    public Optional<Duration> retryAfter(Instant now) {
        return headers.firstValue("Retry-After")
                .flatMap(value -> parse(value.strip(), now))
                .map(wait -> wait.isNegative() ? Duration.ZERO : wait)
                .map(wait -> wait.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : wait);
    }

    private static Optional<Duration> parse(String secondsOrDate, Instant now) {
        if (secondsOrDate.matches("\\d{1,18}")) {
            return Optional.of(Duration.ofSeconds(Long.parseLong(secondsOrDate)));
        }
        try {
            return Optional.of(
                    Duration.between(now, ZonedDateTime.parse(secondsOrDate, DateTimeFormatter.RFC_1123_DATE_TIME)));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}

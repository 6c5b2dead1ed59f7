package org.fepls.producer.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.fepls.http.Answer;
import org.fepls.http.BackOff;
import org.fepls.http.Http;
import org.fepls.http.NoAnswerException;
import org.fepls.producer.InputException;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Symbols;

/** Binance's minute bars over its REST API. Once it has answered, it is asked again for as long as an outage lasts. */
public final class Binance {
    public static final String DEFAULT_URL = "https://api.binance.com";

    private static final int PAGE_ROWS = 1000;
    private static final Http.Limits LIMITS = new Http.Limits(Duration.ofSeconds(10), Duration.ofMinutes(1), 4 << 20);
    private static final int OK = 200;
    private static final int TRIES_AT_START = 4;
    private static final int INVALID_SYMBOL = -1121;
    private static final int BAD_REQUEST = 400;
    private static final int FIREWALL = 403;
    private static final int BLOCKED_IN_COUNTRY = 451;
    private static final String MARKET_DATA_URL = "https://data-api.binance.vision";

    /** Four fifths of the 6,000 that an address may use in a minute, which leaves some for its other programs. */
    private static final int MOST_WEIGHT = 4800;

    private static final Set<Integer> RATE_LIMITED = Set.of(429, 418, FIREWALL);
    private static final BackOff BACK_OFF = new BackOff(Duration.ofSeconds(1), Duration.ofSeconds(30));
    private static final Duration UNSTATED_RETRY_AFTER = Duration.ofMinutes(1);

    private final Http http = new Http(LIMITS, null, e -> ServiceException.interrupted("Binance", e));
    private final String base;
    private final Pace pace;
    private final Consumer<String> remarks;
    private boolean hasAnswered;
    private boolean hasServed;
    private boolean isFailing;
    private Instant restsUntil = Instant.MIN;

    public Binance(String baseUrl, Pace pace, Consumer<String> remarks) {
        if (!baseUrl.matches("https?://[^\\s/@?#]+(/[^\\s?#]*)?")
                || URI.create(baseUrl).getHost() == null) {
            throw new IllegalArgumentException("binance.url must be a base URL such as " + DEFAULT_URL);
        }
        this.base = baseUrl.replaceFirst("/+$", "");
        this.pace = pace;
        this.remarks = remarks;
    }

    /** Refuses a symbol that Binance does not have. */
    public void requireListed(String symbol) {
        Symbols.flaw(symbol).ifPresent(flaw -> {
            throw new InputException("'" + symbol + "': " + flaw + ". Give a symbol such as BTCUSDT.");
        });
        fetch(symbol, pace.now().minusSeconds(60), 1);
    }

    /**
     * Returns a page of the bars that open at or after the time, oldest first. The newest may still be forming.
     *
     * @throws InputException if the fault lies with this symbol alone
     */
    List<Kline> page(String symbol, Instant from) {
        return fetch(symbol, from, PAGE_ROWS);
    }

    private List<Kline> fetch(String symbol, Instant from, int rows) {
        URI uri = URI.create(base + "/api/v3/klines?symbol=" + URLEncoder.encode(symbol, UTF_8)
                + "&interval=1m&startTime=" + Math.max(0, from.toEpochMilli()) + "&limit=" + rows);
        List<Kline> klines = BACK_OFF.retry(IOException.class, () -> klines(symbol, get(uri)), this::backOff);
        if (isFailing) {
            remarks.accept("Binance answers again.");
        }
        isFailing = false;
        hasAnswered = true;
        hasServed = true;
        return klines;
    }

    /** Returns the first answer that is not a rate limit. A limit is no failure: it says itself how long to wait. */
    private Answer get(URI uri) throws NoAnswerException {
        while (true) {
            if (pace.now().isBefore(restsUntil)) {
                pace.sleep(Duration.between(pace.now(), restsUntil));
            }
            Answer answer = http.send(HttpRequest.newBuilder(uri));
            noteWeight(answer);
            hasAnswered |= answer.status() != OK;
            if (!RATE_LIMITED.contains(answer.status())) {
                return answer;
            }
            obey(answer);
        }
    }

    /** The weight starts again with each minute of Binance's clock, which may be a little behind ours. */
    private void noteWeight(Answer answer) {
        String used = answer.headers().firstValue("X-MBX-USED-WEIGHT-1M").orElse("");
        if (used.matches("\\d{1,9}") && Integer.parseInt(used) >= MOST_WEIGHT) {
            if (restsUntil.equals(Instant.MIN)) {
                remarks.accept("This address is near Binance's limit (weight " + used + " in a minute). Slowing down.");
            }
            restsUntil =
                    pace.now().minusSeconds(2).truncatedTo(ChronoUnit.MINUTES).plusSeconds(62);
        }
    }

    private void obey(Answer limit) {
        Duration asked = limit.retryAfter(pace.now()).orElse(UNSTATED_RETRY_AFTER);
        Duration wait = asked.compareTo(BACK_OFF.first()) < 0 ? BACK_OFF.first() : asked;
        remarks.accept(
                "Binance limits the rate of requests (HTTP " + limit.status() + "). Waiting " + wait.toSeconds() + " s."
                        + (limit.status() == FIREWALL
                                ? " If this goes on, a firewall blocks this address: check --binance-url and any proxy."
                                : ""));
        pace.sleep(wait);
    }

    private void backOff(IOException cause, int failures, Duration pause) {
        isFailing = true;
        String reason = cause instanceof NoAnswerException none ? none.inDetail() : cause.getMessage();
        String problem = "Cannot get bars from Binance at " + base + " (" + reason + ").";
        if (!hasAnswered && failures == TRIES_AT_START) {
            throw new ServiceException(problem + " Check the network and --binance-url.", cause);
        }
        if (hasAnswered && (failures == 1 || failures % 100 == 0)) {
            remarks.accept(problem + " Trying again until it answers; no minute is lost.");
        }
        pace.sleep(pause);
    }

    private List<Kline> klines(String symbol, Answer answer) throws IOException {
        if (answer.status() != OK) {
            throw refusal(symbol, answer);
        }
        JsonNode rows = answer.json();
        if (!rows.isArray()) {
            throw new IOException("the answer is not a list of bars");
        }
        List<Kline> klines = new ArrayList<>();
        for (JsonNode row : rows) {
            if (!row.path(0).isIntegralNumber() || !row.has(4)) {
                throw new IOException("a row of the answer is not a bar");
            }
            klines.add(new Kline(
                    Instant.ofEpochMilli(row.get(0).asLong()), row.get(4).asDouble(Double.NaN)));
        }
        return klines;
    }

    /** Returns the failure if another try may mend it, and throws if it is final. */
    private IOException refusal(String symbol, Answer answer) {
        JsonNode error = answer.json();
        if (error.path("code").asInt() == INVALID_SYMBOL) {
            throw new InputException("Binance has no symbol " + symbol + " ("
                    + error.path("msg").asText() + "). Name it as Binance does, such as BTCUSDT.");
        }
        String said = "HTTP " + answer.status()
                + (error.has("msg") ? ": " + error.get("msg").asText() : "");
        if (answer.status() == BLOCKED_IN_COUNTRY) {
            said += ". It is closed to this country; for the same bars, use --binance-url " + MARKET_DATA_URL;
        }
        if (answer.status() < 500 && !hasServed) {
            throw new ServiceException("Binance at " + base + " refused the request for " + symbol + " (" + said
                    + "). Check the symbol and --binance-url; some countries have an address of their own.");
        }
        if (answer.status() == BAD_REQUEST) {
            throw new InputException(
                    "Binance refuses the symbol " + symbol + " (" + said + "). Check that it is listed.");
        }
        return new IOException(said);
    }

    /**
     * A bar as the exchange gives it.
     *
     * @param openTime not always on the minute
     */
    record Kline(Instant openTime, double close) {
        Instant minute() {
            return openTime.truncatedTo(ChronoUnit.MINUTES);
        }
    }
}

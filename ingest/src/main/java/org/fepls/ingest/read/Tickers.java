package org.fepls.ingest.read;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fepls.producer.file.internal.nested.Look;

/** Finds a symbol within a name, such as that of a topic or of an exchange's channel. */
final class Tickers {
    private static final String MONEY = "(?:usd[tc]?|eur|gbp|jpy|btc|eth)";
    private static final Pattern COMMON_WORDS = Pattern.compile("(?i)(?<![a-z0-9])(prices?|trades?|ticks?|tickers?"
            + "|quotes?|bars?|candles?|klines?|ohlcv?|markets?|data|raw|live|feed|events?|stream|key|default|null"
            + "|1m|m1|v\\d+)(?![a-z0-9])");
    private static final Pattern CAPITALS =
            Pattern.compile("(?<![A-Za-z0-9])\\d*[A-Z][A-Z0-9]*(?:[-_/.][A-Z0-9]+)*(?![A-Za-z0-9])");
    private static final Pattern PAIR = Pattern.compile(
            "(?i)(?<![a-z0-9])[a-z0-9]{2,10}[-_/]?" + MONEY + "(?![a-z0-9]|[-_/]" + MONEY + "(?![a-z0-9]))");
    private static final Pattern WORD = Pattern.compile("\\p{L}{1,12}([-_/.:]\\p{L}{1,5})?");

    private Tickers() {}

    /** Returns the last part in capitals, or else a pair of currencies. */
    static Optional<String> within(String name) {
        String rest = COMMON_WORDS.matcher(name).replaceAll(" ");
        return last(CAPITALS, rest).or(() -> last(PAIR, rest));
    }

    /** Returns the name without the words that any topic of prices may have. */
    static String ofTopic(String name) {
        return within(name)
                .orElseGet(() -> COMMON_WORDS.matcher(name).replaceAll("").replaceAll("^[-_.]+|[-_.]+$", ""));
    }

    static boolean isPair(String text) {
        return PAIR.matcher(text).find();
    }

    static boolean isInCapitals(String key) {
        return Look.of(key) == Look.TICKER && !COMMON_WORDS.matcher(key).matches();
    }

    /** Tells a key that may be a symbol in small letters from an id, and from the name of its feed. */
    static boolean mayBeSymbol(String key, String topic) {
        return isPair(key)
                || (WORD.matcher(key).matches() && !COMMON_WORDS.matcher(key).find() && !topic.contains(key));
    }

    private static Optional<String> last(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).reduce((first, second) -> second);
    }
}

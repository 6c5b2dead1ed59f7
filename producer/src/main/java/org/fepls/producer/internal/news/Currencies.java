package org.fepls.producer.internal.news;

import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The currencies that a calendar's cell or a symbol stands for, by their ISO codes. */
final class Currencies {
    /** Rarer codes, such as AMD and ALL, are more often tickers or words. */
    private static final String TRADED =
            "USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|CNH|HKD|SGD|SEK|NOK|DKK|PLN|CZK|HUF|TRY|ZAR|MXN|BRL|INR|KRW|RUB";

    private static final Pattern TRADED_CODE = Pattern.compile(TRADED);

    /** EURUSD and EUR/USD with any suffix, or the quote of XAUUSD and BTCUSDT, or the base of USDTHB. */
    private static final Pattern PAIR = Pattern.compile("(" + TRADED + ")\\P{L}?(" + TRADED + ")"
            + "|(?<=\\w\\w\\w|\\w\\W)(" + TRADED + ")(?:(?<=USD)[TC])?(?!\\p{L})|^(USD|EUR)\\P{L}?\\p{L}{3}$");

    private static final Map<String, String> BY_PLACE = new HashMap<>();

    static {
        for (String code : Locale.getISOCountries()) {
            Locale country = new Locale("", code);
            Currency currency = Currency.getInstance(country);
            if (currency != null) {
                Stream.of(
                                code,
                                country.getISO3Country(),
                                country.getDisplayCountry(Locale.ENGLISH),
                                currency.getCurrencyCode())
                        .forEach(name -> BY_PLACE.put(folded(name), currency.getCurrencyCode()));
            }
        }
        Stream.of(
                        "EU",
                        "EA",
                        "EZ",
                        "EMU",
                        "Eurozone",
                        "Euro area",
                        "Europe",
                        "European Union",
                        "European Monetary Union")
                .forEach(name -> BY_PLACE.put(folded(name), "EUR"));
        BY_PLACE.putAll(Map.of("UK", "GBP", "CNH", "CNY", "HONGKONG", "HKD"));
        BY_PLACE.remove("ALL");
    }

    private Currencies() {}

    /** Returns the currency of a code or a country. */
    static Optional<String> ofPlace(String name) {
        return Optional.ofNullable(BY_PLACE.get(folded(name)));
    }

    /** Tells whether the name can only be that of a currency or a country, as ET and BA cannot. */
    static boolean isPlainlyPlace(String name) {
        return TRADED_CODE.matcher(name).matches()
                || (name.length() > 3 && ofPlace(name).isPresent());
    }

    /** Returns those that the symbol's name shows, which may be none. */
    static Set<String> ofSymbol(String symbol) {
        Matcher pair = PAIR.matcher(symbol.toUpperCase(Locale.ROOT));
        return pair.find()
                ? IntStream.rangeClosed(1, pair.groupCount())
                        .mapToObj(pair::group)
                        .filter(Objects::nonNull)
                        .flatMap(code -> ofPlace(code).stream())
                        .collect(Collectors.toSet())
                : Set.of();
    }

    /** Digits stay, or the T and the Z of a stamp would spell Tanzania. */
    private static String folded(String name) {
        return name.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }
}

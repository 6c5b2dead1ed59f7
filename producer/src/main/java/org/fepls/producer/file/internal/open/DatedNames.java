package org.fepls.producer.file.internal.open;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fepls.producer.file.internal.Contracts;

/** Names the symbol of a file that holds a day, a month or a year of it, such as {@code BTCUSDT-1m-2024-03-13.zip}. */
public final class DatedNames {
    private static final String MARKS = "[-_. ]";

    /** What a name says beside the symbol. In capitals these words could be tickers. */
    private static final String NO_SYMBOL =
            "1_?(m|min|minute|s|sec)|[mM]1|minutes?|(agg)?[tT]rades|ticks?|quotes|bars|klines|candles|ohlcv?|prices|data|daily|monthly";

    private static final Pattern REST =
            Pattern.compile("((^|" + MARKS + "+)(" + NO_SYMBOL + "))*" + MARKS + "*$|^" + MARKS + "+");

    /** A year or a month may start with days off, and a day on the evening before. */
    private static final int DAYS_BEFORE = 4;

    /** Of a year, a month and a day, with or without marks between them. */
    private static final List<String> FORMS = List.of("Y~M~D", "D~M~Y", "M~D~Y", "Y~M", "M~Y", "Y");

    private DatedNames() {}

    /**
     * Returns the name without its date, or that of the folder if nothing else is left. Only the date of the first row
     * counts, as any other may be a contract's expiry.
     *
     * @param firstDates that date, in each order that it may have
     * @param isShared whether another file has the same name
     */
    public static String symbolOf(Source source, List<LocalDate> firstDates, boolean isShared) {
        String stem = source.stem();
        List<String> names =
                source.path().stream().map(Source::withoutExtensions).toList();
        Pattern date = patternOf(firstDates);
        boolean isDated = date.matcher(stem).find() && !Contracts.namesFile(stem);
        if (!isDated && !(isShared && undated(stem, date).isEmpty())) {
            return stem;
        }
        return IntStream.iterate(names.lastIndexOf(stem), index -> index >= 0, index -> index - 1)
                .mapToObj(index -> undated(names.get(index), date))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(stem);
    }

    /** One or two digits alone are a month or a day, as in {@code 2024/03/13.csv}. */
    private static String undated(String name, Pattern date) {
        return name.matches("\\d\\d?")
                ? ""
                : REST.matcher(date.matcher(name).replaceFirst("")).replaceAll("");
    }

    /** Matches such a date, and a second in the same form that ends a range. */
    private static Pattern patternOf(List<LocalDate> firstDates) {
        List<String> forms = new ArrayList<>();
        for (String form : FORMS) {
            String own = firstDates.stream()
                    .flatMap(first -> first.minusDays(DAYS_BEFORE).datesUntil(first.plusDays(2)))
                    .map(day -> form.replace("Y", String.valueOf(day.getYear()))
                            .replace("M", String.format(Locale.ROOT, "%02d", day.getMonthValue())))
                    .distinct()
                    .collect(Collectors.joining("|"));
            forms.add("(" + own + ")(" + MARKS + "+(to" + MARKS + ")?"
                    + form.replace("Y", "(19|20)D").replace("M", "D") + ")?");
        }
        String any = String.join("|", forms).replace("D", "\\d\\d").replace("~", MARKS + "?");
        return Pattern.compile(MARKS + "*(?<!\\d)(" + any + ")(?!\\d|" + MARKS + "\\d\\d(?!\\d))");
    }
}

package org.fepls.producer.file.internal.columns;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a column's name says.
 *
 * @param isPlain whether all its words are known, as those of "Close price" are and those of "Close scaled" are not
 */
public record Heading(String text, Set<Word> words, boolean isPlain) {
    /** Names often run these together, as "bidclose" does. */
    private static final Pattern GLUED = Pattern.compile("(close|open|high|price|timestamp|time|date|volume|returns?)");

    private static final Pattern WORD_BREAK = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}%]+|(?=%)|(?<=%)");
    private static final Map<String, Word> VOCABULARY = new HashMap<>();

    static {
        for (Word word : Word.values()) {
            for (String spelling : fold(word.spellings).split(" ", -1)) {
                VOCABULARY.put(spelling, word);
            }
        }
    }

    /** A meaning, with its spellings. */
    public enum Word {
        TIME("time timestamp date day minute t ts dt unix epoch stamp mts datum zeit uhrzeit fecha hora data heure ora"
                + " tijd czas дата время 日期 时间 時間 日付 時刻 日時 날짜 시간 일자"),
        UTC("utc gmt"),
        END("end ending"),
        CLOSE("close closing c schluss schlusskurs cierre clôture fermeture fechamento chiusura slot slotkoers"
                + " zamknięcie закрытие закрытия 收盘 收盘价 收盤 收盤價 終値 종가"),
        LAST("last ltp letzter último dernier"),
        PRICE("price px p prc rate value kurs preis prix cours precio preço prezzo koers цена 价格 価格 가격"),
        BID("bid geld"),
        ASK("ask offer brief"),
        MID("mid midpoint"),
        ADJUSTED("adj adjusted"),
        RETURN("return returns ret rets r logret rendite"),
        LOG("log ln"),
        SIMPLE("simple arithmetic"),
        PERCENT("% pct percent percentage"),
        CHANGE("change chg"),
        /** The other prices of a bar. */
        RANGE("open opening o high h low l max min"),
        /** What is no price, whatever else its name says. */
        OTHER("volume vol v size qty quantity amount count trades id prev previous pre prior lag next spread diff"
                + " sma ema ma average avg weighted vwap strike"),
        SYMBOL("symbol sym ticker pair instrument ric isin security asset product code símbolo symbole тикер 代码"),
        /** What is a symbol only if no other column is. */
        NAME("name stock coin contract");

        private final String spellings;

        Word(String spellings) {
            this.spellings = spellings;
        }
    }

    static Heading of(String text) {
        Set<Word> words = EnumSet.noneOf(Word.class);
        boolean isPlain = true;
        String spaced =
                GLUED.matcher(fold(WORD_BREAK.matcher(text).replaceAll(" "))).replaceAll(" $1 ");
        List<String> parts = NOT_LETTERS
                .splitAsStream(spaced)
                .filter(part -> !part.isEmpty())
                .toList();
        for (String part : parts) {
            // One letter means something only in a name like "c" or "bid_c".
            Word word = part.matches("[a-z]") && text.length() > 5 ? null : VOCABULARY.get(part);
            isPlain &= word != null;
            if (word != null) {
                words.add(word);
            }
        }
        return new Heading(text, words, isPlain && !words.isEmpty());
    }

    public boolean has(Word word) {
        return words.contains(word);
    }

    boolean isPlainly(Word word) {
        return isPlain && has(word);
    }

    boolean hasAny(Word... any) {
        return Arrays.stream(any).anyMatch(words::contains);
    }

    boolean isKnown() {
        return !words.isEmpty();
    }

    boolean isTime() {
        return hasAny(Word.TIME, Word.UTC);
    }

    private static String fold(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}

package org.fepls.display;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.HoldingProfit;
import org.fepls.avro.LossBreach;

/** The words for the alerts that one book raised in one minute. */
final class LossWords implements MoveWords {
    private static final int HOLDINGS_NAMED = 3;

    /** A holding is named if it has made or lost this share of the book's loss. */
    private static final double NOTABLE_SHARE = 0.1;

    private static final int MOST_DIGITS = 9;

    private final LossBreach alert;

    LossWords(Collection<LossBreach> move) {
        alert = Collections.max(
                move, Comparator.comparingDouble(LossBreach::getLevel).thenComparingLong(LossBreach::getMultiple));
    }

    @Override
    public String line() {
        return Text.plain(Text.minute(alert.getMinute()) + "  " + alert.getBook() + " " + words());
    }

    @Override
    public String words() {
        int digits = digitsThatTellLossFromBound();
        String loss = Text.money(-alert.getProfit(), digits);
        String bound = Text.money(alert.getValueAtRisk(), digits);
        return Text.plain("is down " + loss + " "
                + AlertWords.sinceClose(alert.getPreviousDay(), alert.getDay()) + ", "
                + AlertWords.passed(alert.getLevel(), alert.getMultiple(), Text.valueOf(loss) / Text.valueOf(bound))
                + " VaR of "
                + bound + holdings() + notes());
    }

    @Override
    public AnyBreach foremost() {
        return AnyBreach.of(alert);
    }

    private int digitsThatTellLossFromBound() {
        int digits = Text.MONEY_DIGITS;
        while (digits < MOST_DIGITS
                && Text.money(-alert.getProfit(), digits).equals(Text.money(alert.getValueAtRisk(), digits))) {
            digits++;
        }
        return digits;
    }

    /** Names the worst holding and the notable ones, of which a hedge comes last. */
    private String holdings() {
        List<HoldingProfit> worstFirst = alert.getProfits();
        if (worstFirst.isEmpty()) {
            return "";
        }
        Stream<HoldingProfit> notable = worstFirst.stream()
                .skip(1)
                .filter(part -> Math.abs(part.getProfit()) >= NOTABLE_SHARE * -alert.getProfit())
                .sorted(Comparator.comparingDouble(part -> -Math.abs(part.getProfit())));
        return Stream.concat(Stream.of(worstFirst.get(0)), notable)
                .limit(HOLDINGS_NAMED)
                .sorted(Comparator.comparingDouble(HoldingProfit::getProfit))
                .map(part -> part.getSymbol() + " " + Text.profit(part.getProfit()))
                .collect(Collectors.joining(", ", ": ", ""));
    }

    private String notes() {
        return (alert.getLikelySplits().isEmpty()
                        ? ""
                        : " (likely a split of " + Text.firstFew(alert.getLikelySplits()) + ")")
                + (alert.getStale().isEmpty() ? "" : " (stale price: " + BookWords.stale(alert.getStale()) + ")")
                + (alert.getProblems().isEmpty() ? "" : " (incomplete: " + BookWords.firstOf(alert.getProblems()) + ")")
                + (Text.leansOnPrior(alert.getPriorWeight()) ? AlertWords.PRIOR_NOTE : "");
    }
}

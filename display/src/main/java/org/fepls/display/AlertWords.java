package org.fepls.display;

import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.fepls.avro.Breach;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.jspecify.annotations.Nullable;

/** The words for the alerts that one pair raised in one minute. */
final class AlertWords implements MoveWords {
    static final String PRIOR_NOTE = " (short history: the bound still leans on the prior)";

    private static final Comparator<Breach> BY_HEIGHT =
            Comparator.comparingDouble(Breach::getLevel).thenComparingLong(Breach::getMultiple);

    /** What matters most to a holder comes first. */
    private static final List<Measure> ORDER =
            List.of(Measure.FALL, Measure.RISE, Measure.HOUR_FALL, Measure.HOUR_RISE, Measure.JUMP, Measure.HOUR_JUMP);

    private static final int MOST_DECIMALS = 6;

    /** The highest alert of each measure. */
    private final List<Breach> alerts;

    AlertWords(Collection<Breach> move) {
        alerts = ORDER.stream()
                .flatMap(measure -> move.stream().filter(alert -> measureOf(alert) == measure).max(BY_HEIGHT).stream())
                .toList();
    }

    @Override
    public String line() {
        Breach first = alerts.get(0);
        // A jump's line keeps the two spaces that scripts split it at.
        String gap = measureOf(first).move() == Move.JUMP ? "  " : " ";
        return Text.plain(Text.minute(first.getMinute()) + "  " + first.getPair() + gap + words());
    }

    @Override
    public AnyBreach foremost() {
        return AnyBreach.of(alerts.get(0));
    }

    @Override
    public String words() {
        return Text.plain(clauses() + notes());
    }

    private String clauses() {
        StringBuilder words = new StringBuilder();
        String lastMove = "";
        for (Breach alert : alerts) {
            Figures figures = Figures.of(alert);
            String move = moveOf(alert, figures.move());
            if (move.equals(lastMove)) {
                words.append(" and ");
            } else {
                words.append(lastMove.isEmpty() ? move + priceOf(alert) : "; it " + move)
                        .append(", ");
            }
            words.append(boundOf(alert, figures));
            lastMove = move;
        }
        return words.toString();
    }

    private String notes() {
        String news = Text.firstFew(alerts.stream()
                .flatMap(alert -> alert.getEvents().stream())
                .distinct()
                .toList());
        Double ratio = alerts.get(0).getLikelySplit();
        boolean isEarly = alerts.stream().anyMatch(alert -> Text.leansOnPrior(alert.getPriorWeight()));
        return (ratio == null ? "" : " (likely a " + Text.split(ratio) + " split)")
                + (news.isEmpty() ? "" : " (scheduled news: " + news + ")")
                + (isEarly ? PRIOR_NOTE : "");
    }

    private static String moveOf(Breach alert, String size) {
        boolean isDown = alert.getLogReturn() < 0;
        return measureOf(alert).move() == Move.JUMP
                ? (isDown ? "fell " : "rose ") + size + " in a minute"
                : (isDown ? "is down " : "is up ") + size + " " + originOf(alert);
    }

    private static String originOf(Breach alert) {
        return measureOf(alert).period() == Period.HOUR
                ? "this hour"
                : sinceClose(alert.getPreviousDay(), alert.getDay());
    }

    static String sinceClose(@Nullable LocalDate close, LocalDate day) {
        if (close == null) {
            return "since the last close";
        }
        return close.plusWeeks(1).isAfter(day)
                ? "since " + close.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "'s close"
                : "since the close of " + close;
    }

    /** Says by how much, as in {@code 3.5 times its 99.5%}, for a multiple and from twice the bound on. */
    static String passed(double level, long multiple, double ratio) {
        return ((multiple > 1 || ratio >= 2) && Double.isFinite(ratio)
                        ? Text.ratio(ratio) + " times its "
                        : "past its ")
                + Text.level(level);
    }

    private static String priceOf(Breach alert) {
        Double price = alert.getPrice();
        return price == null ? "" : ", at " + Text.price(price);
    }

    private static String boundOf(Breach alert, Figures figures) {
        return passed(alert.getLevel(), alert.getMultiple(), figures.ratio())
                + (measureOf(alert).period() == Period.HOUR ? " hourly VaR of " : " VaR of ")
                + figures.bound();
    }

    private static Measure measureOf(Breach alert) {
        return Measure.parse(alert.getMeasure());
    }

    /** A move and its bound, in percent of the price. A narrow breach gets more decimals, or it would read as none. */
    private record Figures(String move, String bound) {

        /** Of the figures as they are shown, so that a reader who divides them gets the same. */
        double ratio() {
            return Text.valueOf(move) / Text.valueOf(bound);
        }

        static Figures of(Breach alert) {
            double move = alert.getLogReturn();
            double bound = Math.copySign(alert.getValueAtRisk(), move);
            int fewest = measureOf(alert).move() == Move.JUMP ? 2 : 0;
            int decimals = Math.max(fewest, Text.decimalsOf(move));
            while (decimals < MOST_DECIMALS
                    && Text.pricePercent(move, decimals).equals(Text.pricePercent(bound, decimals))) {
                decimals++;
            }
            return new Figures(
                    Text.pricePercent(move, decimals),
                    Text.pricePercent(bound, Math.max(decimals, Text.decimalsOf(bound))));
        }
    }
}

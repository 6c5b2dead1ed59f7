package org.fepls.producer.file.internal.bars;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.field.WrittenDate;

/** Works out whether a file's dates have the day or the month first, from all of them. */
final class DateOrderFinder {
    /** One trading day follows another within so many days, a long weekend included. */
    private static final int NEAR_DAYS = 5;

    private final Set<DateOrder> possible = EnumSet.noneOf(DateOrder.class);
    private final List<WrittenDate> dates = new ArrayList<>();

    /** Returns the order if the dates so far, with this one, are valid in just one. */
    Optional<DateOrder> see(WrittenDate date) {
        if (dates.isEmpty()) {
            possible.addAll(date.usualOrders());
        }
        if (dates.isEmpty() || !date.equals(dates.get(dates.size() - 1))) {
            dates.add(date);
            if (possible.stream().anyMatch(order -> date.epochDay(order) != WrittenDate.INVALID)) {
                possible.removeIf(order -> date.epochDay(order) == WrittenDate.INVALID);
            }
        }
        return possible.size() == 1 ? possible.stream().findFirst() : Optional.empty();
    }

    /** Returns the order that makes no difference, or else the only one in which each date is near the one before. */
    Optional<DateOrder> shownByCourse() {
        if (dates.stream()
                .allMatch(
                        date -> possible.stream().map(date::epochDay).distinct().count() == 1)) {
            return possible.stream().findFirst();
        }
        List<DateOrder> steady = possible.stream().filter(this::isSteady).toList();
        return steady.size() == 1 ? Optional.of(steady.get(0)) : Optional.empty();
    }

    /** Tells whether the dates have dots, with which every country that uses them writes the day first. */
    boolean isDotted() {
        return dates.get(0).separator() == '.';
    }

    String choices() {
        return possible.stream()
                .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" or "));
    }

    private boolean isSteady(DateOrder order) {
        long nearSteps = IntStream.range(1, dates.size())
                .filter(index -> Math.abs(dates.get(index).epochDay(order)
                                - dates.get(index - 1).epochDay(order))
                        <= NEAR_DAYS)
                .count();
        return 2 * nearSteps > dates.size() - 1;
    }
}

package org.fepls.stream.kafka;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fepls.avro.DailyCurve;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.internal.book.BookRules;
import org.fepls.stream.internal.book.PastWriter;
import org.fepls.stream.kafka.internal.book.BookRequest;

/**
 * Reads the pasts that subscriptions wait for. The minutes go through day rules of its own, and so give the path that
 * the day stage has had.
 */
record BookPasts(Wiring wiring, int partition, List<BookRequest> subscriptions)
        implements HistoryScan.Job<BookPasts.Part> {
    record Part(BookRequest subscription, BookInput.Past past) {}

    private record PathListener(List<PastWriter> writers) implements DayListener {
        @Override
        public void onMinute(PathMinute minute) {
            writers.forEach(writer -> writer.add(minute));
        }

        @Override
        public void onEvent(DayEvent event) {}

        @Override
        public void onCurve(DailyCurve curve) {}

        @Override
        public void onRejected(Arrival arrival, RejectReason reason, String detail) {}
    }

    @Override
    public void read(InputHistory history, Consumer<Part> parts) {
        BookRules rules = wiring.rules().ofBooks();
        Map<String, List<PastWriter>> writers = new HashMap<>();
        for (BookRequest request : subscriptions) {
            writers.computeIfAbsent(request.symbol(), unused -> new ArrayList<>())
                    .add(new PastWriter(
                            request.symbol(), rules, request.minute(), past -> parts.accept(new Part(request, past))));
        }
        Map<String, Consumer<Arrival>> symbols = new HashMap<>();
        writers.forEach((symbol, own) ->
                symbols.put(symbol, new SymbolDays(symbol, wiring.rules(), new PathListener(own))::acceptWarily));
        new StandingMinutes(wiring, history, partition, symbols).readUpTo(Long.MAX_VALUE);
        writers.values().forEach(own -> own.forEach(PastWriter::finish));
    }
}

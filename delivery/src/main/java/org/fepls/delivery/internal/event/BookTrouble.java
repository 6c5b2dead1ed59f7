package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.display.BookWords;
import org.fepls.display.Target;
import org.fepls.display.Text;

/** A book has no bound, or one that leaves some of its holdings out, or that has ended. */
public record BookTrouble(BookStatus status) implements Fault {
    @Override
    public String id() {
        return status.getBook() + "/" + type() + "/" + status.getUpdatedAt();
    }

    @Override
    public String type() {
        return isOver() ? "book-trouble-over" : "book-trouble";
    }

    @Override
    public String text() {
        List<String> problems = status.getProblems();
        String remedy = status.getState() == BookState.WARMING_UP && problems.isEmpty()
                ? ": " + BookWords.noForecast(status)
                : "";
        return Text.plain(Text.minute(status.getUpdatedAt()) + "  " + status.getBook() + "  " + condition()
                + (problems.isEmpty() ? remedy : ": " + BookWords.firstOf(problems)));
    }

    @Override
    public Optional<Target> target() {
        return Optional.of(Target.book(status.getBook()));
    }

    @Override
    public String subject() {
        return status.getBook() + "/book-trouble";
    }

    @Override
    public boolean isOver() {
        return isBounded() && status.getProblems().isEmpty();
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = Fault.super
                .json()
                .put("book", status.getBook())
                .put("at", status.getUpdatedAt().toString())
                .put("state", status.getState().name());
        status.getProblems().forEach(json.putArray("problems")::add);
        return json;
    }

    /** Returns a few words that fit one book or several. */
    String condition() {
        if (!isBounded()) {
            return "not bounded";
        }
        if (!isOver()) {
            return "bounded only in part";
        }
        return status.getState() == BookState.EMPTY ? "emptied" : "bounded in full";
    }

    /** Tells whether it says anything that the earlier one did not. */
    boolean addsTo(BookTrouble earlier) {
        return !condition().equals(earlier.condition())
                || !Set.copyOf(earlier.status.getProblems()).containsAll(status.getProblems());
    }

    private boolean isBounded() {
        return status.getState() != BookState.WARMING_UP;
    }
}

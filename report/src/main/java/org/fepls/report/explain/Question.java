package org.fepls.report.explain;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fepls.schemas.Measure;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.internal.book.Books;

/** What {@code fepls explain} is asked. */
public sealed interface Question {
    /** Reads the command's words. The time is empty after an alert's id. */
    static Question parse(String subject, String time, List<String> measures) {
        if (time.isEmpty()) {
            return OfAlert.parse(subject);
        }
        List<Measure> chosen = measures.isEmpty() || measures.contains("all")
                ? List.of(Measure.values())
                : measures.stream()
                        .filter(label -> !label.equals(Books.MEASURE))
                        .map(label -> UsageException.checked(() -> Measure.parse(label)))
                        .distinct()
                        .toList();
        return new OfTime(subject, AskedTime.parse(time), chosen);
    }

    /** Asks for one alert, whose measure is a pair's or the loss of a book. */
    record OfAlert(String id, String name, String measure) implements Question {
        /** A name may have slashes of its own, and the ids of {@code jump} name no measure. */
        private static final Pattern ID =
                Pattern.compile("(?<name>.+?)(/(?<measure>loss|fall|rise|hour-(jump|fall|rise)))?"
                        + "/\\d{4}-\\d\\d-\\d\\d[^/]*/[\\d.]+(/x\\d+)?(/again\\d+)?");

        private static OfAlert parse(String id) {
            Matcher parts = ID.matcher(id);
            if (!parts.matches()) {
                throw new UsageException("'" + id + "' is not an alert's id, such as BTCUSD/fall/2018-11-14/0.995."
                        + " If it is a pair or a book, give a time after it.");
            }
            return new OfAlert(
                    id, parts.group("name"), Objects.requireNonNullElse(parts.group("measure"), Measure.JUMP.label()));
        }
    }

    /** Asks for the measures of the pair of that name, and for the loss of such a book. */
    record OfTime(String name, AskedTime time, List<Measure> measures) implements Question {}
}

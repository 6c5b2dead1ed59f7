package org.fepls.report.run;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Outlook;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.Pairs;
import org.jspecify.annotations.Nullable;

/**
 * The part of a deployment's results that is exported.
 *
 * @param from the first day, or null for all before the last
 * @param to the last day, or null for all after the first
 */
public record ExportRange(
        @Nullable LocalDate from, @Nullable LocalDate to, Pairs pairs) {
    public static final ExportRange ALL = new ExportRange(null, null, Pairs.parse(List.of()));

    public ExportRange {
        if (from != null && to != null && from.isAfter(to)) {
            throw new UsageException("--from " + from + " is after --to " + to + ". Swap them.");
        }
    }

    /** Earlier curves are kept, since the baselines learn from them. A status before the first day is in no range. */
    public boolean admits(SpecificRecord record) {
        Object date = record instanceof Outlook outlook
                ? LocalDate.ofInstant(outlook.getFrom(), ZoneOffset.UTC)
                : field(record, "day");
        if (!(date instanceof LocalDate day)) {
            return from == null && to == null && isOfChosenPair(record);
        }
        boolean isEarly = from != null && day.isBefore(from) && !(record instanceof DailyCurve);
        boolean isLate = to != null && day.isAfter(to);
        return !isEarly && !isLate && isOfChosenPair(record);
    }

    /** Completes a sentence on the days, and is empty for all of them. */
    public String days() {
        return (from == null ? "" : " from " + from) + (to == null ? "" : " up to " + to);
    }

    private boolean isOfChosenPair(SpecificRecord record) {
        if (pairs.listed().isEmpty() || Books.MEASURE.equals(field(record, "measure"))) {
            return true;
        }
        return !(field(record, "pair") instanceof String name) || pairs.listed().contains(Pair.parse(name));
    }

    private static @Nullable Object field(SpecificRecord record, String name) {
        Schema.Field field = record.getSchema().getField(name);
        return field == null ? null : record.get(field.pos());
    }
}

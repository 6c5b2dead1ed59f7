package org.fepls.producer.internal.list;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/** A column of a {@link ListTable}. */
public interface ListColumn {
    /** Returns a pattern for each of its {@link #folded} headings, the best first. */
    List<String> headings();

    /** Tells whether it holds names, among which {@code NA} is no empty cell. */
    boolean holdsNames();

    /** Drops case, spaces, marks and a unit in brackets, as in {@code Value (USD)}. */
    static String folded(String heading) {
        return Normalizer.normalize(heading, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\(.*\\)|\\[.*]|[^\\p{L}\\p{N}]", "");
    }
}

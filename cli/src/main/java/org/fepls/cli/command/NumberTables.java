package org.fepls.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.fepls.producer.file.Row;
import org.fepls.producer.file.TextTable;
import org.fepls.report.paper.NumberRow;
import org.fepls.report.paper.SampleFile;

/** Hands the tables of {@code fit} from the file reader to the studies. */
final class NumberTables {
    private NumberTables() {}

    /** Reads a file, or standard input for {@code -}. */
    static SampleFile sample(Path path) {
        try (TextTable table = TextTable.open(path)) {
            return new SampleFile(table.name(), rows(table));
        }
    }

    static List<NumberRow> rows(TextTable table) {
        NumberRow.Gatherer rows = new NumberRow.Gatherer(table.name());
        for (Row row = table.next(); row != null; row = table.next()) {
            rows.add(row.line(), row.size(), row.width(), row::number, row::field);
        }
        return rows.rows();
    }
}

package org.fepls.producer.file;

import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A file that was read, with the times of its earliest and its latest price. */
public record FileSpan(FileReport report, Instant first, Instant last) {
    /** A day with fewer rows is seldom usable. */
    private static final int LEAST_ROWS_PER_DAY = 200;

    /** Returns about how many days of prices the average symbol has in the files. */
    public static double daysEach(List<FileSpan> files, int symbols) {
        return files.stream().mapToDouble(file -> file.symbolDays(symbols)).sum() / Math.max(1, symbols);
    }

    private double symbolDays(int symbolsInAll) {
        long days = Duration.between(first, last).toDays();
        double mostByRows = (double) report.rows() / LEAST_ROWS_PER_DAY;
        return report.symbolColumn() == null
                ? Math.min((double) days, mostByRows)
                        * Math.min(report.priceColumns().size(), symbolsInAll)
                : Math.min((double) days * symbolsInAll, mostByRows);
    }
}

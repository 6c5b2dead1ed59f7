package org.fepls.report.run;

import java.util.ArrayList;
import java.util.List;
import org.fepls.report.output.OutputFolder;

/** The files that a run leaves in {@code --out}. */
public final class ResultFiles {
    private ResultFiles() {}

    public static void write(Review review, OutputFolder folder) {
        Results results = review.results();
        boolean hasCalendar = review.hasCalendar();
        List<Runnable> jobs = new ArrayList<>();
        jobs.add(() -> RunReport.of(review).writeTo(folder));
        jobs.add(() -> folder.write("summary.json", writer -> SummaryFile.write(review, writer)));
        results.measures()
                .forEach(measure ->
                        jobs.add(() -> new MeasureFiles(measure, hasCalendar).write(results.pairs(measure), folder)));
        if (!results.books().isEmpty()) {
            jobs.add(() -> BookFiles.write(results.books(), folder));
        }
        results.sent().forEach(lines -> jobs.add(() -> lines.writeCsv(folder)));
        jobs.parallelStream().forEach(Runnable::run);
    }
}

package org.fepls.cli.command;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.fepls.display.Text;
import org.fepls.estimator.Curve;
import org.fepls.producer.file.TextTable;
import org.fepls.report.paper.SampleFile;
import org.fepls.schemas.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --grid}: where the curves were observed. */
public final class GridOption {
    private static final Pattern NUMBERS = Pattern.compile("[-+.,\\s\\deE]*\\d[,\\s]*");

    @Option(
            names = "--grid",
            paramLabel = "POSITIONS",
            description = "Where the curves were observed, if not at equal steps: rising numbers such as 0,0.1,0.5,1;"
                    + " a file of them; or header, for the columns' names.")
    private @Nullable String source;

    /** Returns a position for each point of the file's curves: 1, 2 and so on unless the option was given. */
    public Curve positions(SampleFile file) {
        if (source == null) {
            return file.equalSteps();
        }
        if (source.equals("header")) {
            return file.headerPositions()
                    .orElseThrow(() -> new UsageException("--grid header needs a number as the name of each point, as"
                            + " in y,0,0.1,0.5. Rename the columns of " + file.name() + ", or list the positions."));
        }
        double[] positions = NUMBERS.matcher(source).matches() ? listed(source) : read(Path.of(source));
        if (positions.length != file.points()) {
            throw new UsageException("--grid has " + Text.count(positions.length, "position") + ", but the curves of "
                    + file.name() + " have " + Text.count(file.points(), "point") + ". Give one for each.");
        }
        return Curve.sharing(positions);
    }

    private static double[] listed(String list) {
        try {
            return Arrays.stream(list.strip().split("[,\\s]+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            throw new UsageException("--grid: '" + list + "' is not a list of numbers. Write it like 0,0.1,0.5,1.");
        }
    }

    private static double[] read(Path path) {
        try (TextTable table = TextTable.open(path)) {
            return NumberTables.rows(table).stream()
                    .flatMapToDouble(line -> line.values().stream())
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
        }
    }
}

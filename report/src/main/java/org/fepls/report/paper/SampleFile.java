package org.fepls.report.paper;

import java.util.List;
import java.util.Optional;
import org.fepls.display.Text;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.fepls.report.output.Numbers;
import org.fepls.schemas.internal.UsageException;

/** A table with a row for each observation: its response, then its curve. */
public final class SampleFile {
    /** The squares of larger values, or of the reciprocals of smaller ones, could overflow. */
    private static final double MAX_SIZE = 1e50;

    private static final String FORM = "Each row needs a positive response and then its curve, as in y,x1,x2,...";

    private final String name;
    private final SampleLayout layout;
    private final List<Observation> observations;

    /** Throws {@link UsageException} if the rows hold no sample that can be fitted. */
    public SampleFile(String name, List<NumberRow> lines) {
        this.name = name;
        if (lines.isEmpty()) {
            throw refusal("the file is empty. " + FORM);
        }
        layout = SampleLayout.of(lines);
        if (layout.rows().isEmpty() || layout.curveColumns().isEmpty()) {
            throw refusal("there is no table of responses and curves. " + FORM);
        }
        NumberRow header = layout.header();
        if (header != null && header.size() != layout.width()) {
            throw refusal(
                    header,
                    "the header has " + Text.count(header.size(), "name") + ", but the rows have " + layout.width()
                            + " values. Give each column a name and values.");
        }
        observations = layout.rows().stream().map(this::observation).toList();
        if (observations.size() < Fepls.MIN_SAMPLE_SIZE) {
            throw refusal("the table has " + Text.count(observations.size(), "row") + ", but a fit needs at least "
                    + Fepls.MIN_SAMPLE_SIZE + ". Add more observations.");
        }
        requireVaried(at(equalSteps()).observations());
    }

    /** Returns the positions 1, 2 and so on, one for each point of the curves. */
    public Curve equalSteps() {
        return Figures.counting(points());
    }

    /** Returns the sample with its points at these positions, and its missing points filled. */
    public Sample at(Curve positions) {
        return new Sample(
                Grid.ofPositions(positions.toArray()),
                observations.stream()
                        .map(row -> new Observation(MissingPoints.filled(row.curve(), positions), row.response()))
                        .toList());
    }

    /** Says how missing points are filled, if there are any. */
    Optional<String> filling() {
        return MissingPoints.remark(
                observations.stream().map(Observation::curve).toList());
    }

    public String name() {
        return name;
    }

    public int points() {
        return layout.curveColumns().size();
    }

    /** Returns the response's column, counted from 1. */
    int responseColumn() {
        return layout.responseColumn() + 1;
    }

    /** Returns the names of the curve's columns, if they are all numbers. */
    public Optional<Curve> headerPositions() {
        return Optional.ofNullable(layout.header())
                .filter(header -> layout.curveColumns().stream().noneMatch(header::isWord))
                .map(header -> Curve.sharing(layout.curveColumns().stream()
                        .mapToDouble(header.values()::get)
                        .toArray()));
    }

    private Observation observation(NumberRow row) {
        if (row.size() > layout.width() || row.width() < layout.width()) {
            throw refusal(
                    row,
                    "the row has " + Text.count(row.size(), "value") + ", but the others have " + layout.width()
                            + ". All curves need the same points: leave a missing one empty, or remove the row.");
        }
        double response = number(row, layout.responseColumn());
        if (response <= 0) {
            throw refusal(
                    row,
                    "the response in column " + responseColumn() + " is " + Numbers.brief(response)
                            + ", but must be positive. Remove the row, or give sizes such as absolute returns.");
        }
        if (layout.curveColumns().stream().allMatch(row::isMissing)) {
            throw refusal(
                    row, "all the curve's points are missing, so there is nothing to fill them from. Remove the row.");
        }
        return new Observation(
                Curve.sharing(layout.curveColumns().stream()
                        .mapToDouble(column -> row.isMissing(column) ? Double.NaN : number(row, column))
                        .toArray()),
                response);
    }

    private double number(NumberRow row, int column) {
        String word = row.word(column);
        if (word != null) {
            String found = word.isEmpty()
                    ? " is empty"
                    : " holds '" + word.substring(0, Math.min(word.length(), 40)) + "', which is not a number";
            throw refusal(row, "column " + (column + 1) + found + ". Fill it in, or remove the row.");
        }
        double value = row.values().get(column);
        if (Math.abs(value) > MAX_SIZE) {
            throw refusal(
                    row,
                    "column " + (column + 1) + " holds " + value + ", past the limit of 1e50."
                            + " Rescale the data, or remove the row.");
        }
        return value;
    }

    private void requireVaried(List<Observation> filled) {
        Observation first = filled.get(0);
        if (filled.stream().allMatch(other -> other.response() == first.response())) {
            throw refusal("all responses in column " + responseColumn() + " are equal, so there is no tail. " + FORM);
        }
        if (filled.stream().allMatch(other -> other.curve().equals(first.curve()))) {
            throw refusal("all curves are equal, so there is no direction. " + FORM);
        }
        if (filled.stream().allMatch(other -> other.curve().peak() < 1 / MAX_SIZE)) {
            throw refusal("all the curves' values are below 1e-50. Rescale the data.");
        }
    }

    private UsageException refusal(String message) {
        return new UsageException(name + ": " + message);
    }

    private UsageException refusal(NumberRow line, String message) {
        return new UsageException(name + ", line " + line.number() + ": " + message);
    }
}

package org.fepls.report.paper;

import java.util.List;
import java.util.Optional;
import org.fepls.display.Text;
import org.fepls.estimator.Curve;
import org.fepls.report.output.Numbers;

/** Fills a curve's missing points, which are NaN, from its own others. No row learns from another, or from its response. */
final class MissingPoints {
    private MissingPoints() {}

    /** Takes a curve with at least one known point, and the points' rising positions. */
    static Curve filled(Curve curve, Curve positions) {
        if (count(curve) == 0) {
            return curve;
        }
        double[] values = curve.toArray();
        int before = -1;
        for (int after = 0; after <= values.length; after++) {
            if (after == values.length || !Double.isNaN(values[after])) {
                for (int point = before + 1; point < after; point++) {
                    if (before < 0 || after == values.length) {
                        values[point] = values[before < 0 ? after : before];
                    } else {
                        double share = (positions.get(point) - positions.get(before))
                                / (positions.get(after) - positions.get(before));
                        values[point] = values[before] + share * (values[after] - values[before]);
                    }
                }
                before = after;
            }
        }
        return Curve.sharing(values);
    }

    static long count(Curve curve) {
        return curve.stream().filter(Double::isNaN).count();
    }

    /** Says how much of the curves is filled and how, if any is. */
    static Optional<String> remark(List<Curve> curves) {
        long points = curves.stream().mapToLong(MissingPoints::count).sum();
        if (points == 0) {
            return Optional.empty();
        }
        long gappy = curves.stream().filter(curve -> count(curve) > 0).count();
        double percent = 100.0 * points / curves.size() / curves.get(0).size();
        return Optional.of("Filled " + Text.count(points, "missing point") + " ("
                + Numbers.rounded(percent, 2).toPlainString()
                + "% of all) in " + Text.count(gappy, "curve") + ": each lies on the straight line between its curve's"
                + " nearest known points, or at an end repeats the nearest one.");
    }
}

package org.fepls.delivery.internal.event;

import java.util.stream.Stream;
import org.fepls.display.AnyBreach;
import org.fepls.schemas.Measure;
import org.fepls.schemas.internal.book.Books;

/** How large an alert's move must be, in usual days. docs/quiet.md gives the figures that these lead to. */
public enum Importance {
    ALL(0, 0, 0, Double.POSITIVE_INFINITY),
    NOTABLE(2, 1, 1, 1.3),
    URGENT(4, 2, 4, 0.3);

    private final double ofFall;
    private final double ofTopFall;
    private final double ofTop;

    /** What it leaves of the lines of one symbol or book, on real markets. */
    final double linesAMonth;

    /** Takes the least size of any fall or loss, of one past its top level, and of any move past its top level. */
    Importance(double ofFall, double ofTopFall, double ofTop, double linesAMonth) {
        this.ofFall = ofFall;
        this.ofTopFall = ofTopFall;
        this.ofTop = ofTop;
        this.linesAMonth = linesAMonth;
    }

    public static Importance parse(String label) {
        return Stream.of(values())
                .filter(value -> value.name().equalsIgnoreCase(label))
                .findAny()
                .orElseThrow(
                        () -> new IllegalArgumentException("the alerts to choose from are notable, urgent and all"));
    }

    /** An alert whose record has no usual day cannot be judged, and is taken. */
    boolean takes(AnyBreach alert, boolean isTop) {
        Double usualDay = alert.usualDay();
        if (this == ALL || usualDay == null) {
            return true;
        }
        double size = Math.abs(alert.change());
        if (isFall(alert.measure())) {
            return size >= (isTop ? ofTopFall : ofFall) * usualDay;
        }
        return isTop && size >= ofTop * usualDay;
    }

    /** Tells whether it takes alerts of the measure below its top level. */
    boolean takesLowerLevelsOf(String measure) {
        return this == ALL || isFall(measure);
    }

    private static boolean isFall(String measure) {
        return measure.equals(Measure.FALL.label()) || measure.equals(Books.MEASURE);
    }
}

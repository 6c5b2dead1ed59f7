package org.fepls.stream.internal.book;

import java.util.ArrayList;
import java.util.List;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The largest loss of a day so far, with and without the minutes that turned out to be bad prints. */
final class Lows {
    /** A print is taken back within a few bars, or over one gap. */
    private static final int KEPT_LOWS = 16;

    private double largest;

    /** The latest new lows that still stand, oldest first. */
    private final List<Low> believed = new ArrayList<>();

    private record Low(long minute, double loss) {}

    void see(long minute, double loss) {
        largest = Math.max(largest, loss);
        if (loss > largestBelieved()) {
            believed.add(new Low(minute, loss));
            if (believed.size() > KEPT_LOWS) {
                believed.remove(0);
            }
        }
    }

    void disbelieveFrom(long minute) {
        believed.removeIf(low -> low.minute >= minute);
    }

    void forgetFrom(long minute) {
        disbelieveFrom(minute);
        largest = largestBelieved();
    }

    double largest() {
        return largest;
    }

    double largestBelieved() {
        return believed.isEmpty() ? 0 : believed.get(believed.size() - 1).loss;
    }

    void writeTo(StateWriter out) {
        out.float64(largest)
                .list(believed, (low, writer) -> writer.int64(low.minute).float64(low.loss));
    }

    void readFrom(StateReader in) {
        largest = in.float64();
        believed.addAll(in.list(low -> new Low(in.int64(), in.float64())));
    }
}

package org.fepls.stream.day;

import org.fepls.estimator.Curve;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** A period as it would have been without its bad prints and likely splits. */
public record Mended(Curve returns, Swing swing) {
    void writeTo(StateWriter out) {
        swing.writeTo(out.curve(returns));
    }

    static Mended readFrom(StateReader in) {
        return new Mended(in.curve(), Swing.readFrom(in));
    }
}

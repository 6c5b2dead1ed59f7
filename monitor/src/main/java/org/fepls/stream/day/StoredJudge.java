package org.fepls.stream.day;

import org.fepls.estimator.internal.PrintJudge;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The stored form of a {@link PrintJudge}. */
final class StoredJudge {
    private StoredJudge() {}

    static void write(PrintJudge judge, StateWriter out) {
        out.float64(judge.usualMove())
                .int32(judge.movesSeen())
                .optional(
                        judge.suspect(),
                        (suspect, writer) -> writer.float64(suspect.change())
                                .flag(suspect.isGlaring())
                                .flag(suspect.isOverGap())
                                .int32(suspect.barsSince()));
    }

    static PrintJudge read(StateReader in) {
        return new PrintJudge(
                in.float64(),
                in.int32(),
                in.optional(reader ->
                        new PrintJudge.Suspect(reader.float64(), reader.flag(), reader.flag(), reader.int32())));
    }
}

package org.fepls.stream.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.fepls.avro.Bound;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.day.DayProfile;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** How pairs and books alike publish and store their risks, and the offsets that calibrate them. */
public final class Risks {
    private Risks() {}

    /** Returns the highest level of risks that come lowest first. */
    public static double topLevel(List<Risk> risks) {
        return risks.get(risks.size() - 1).level().probability();
    }

    public static List<Bound> bounds(List<Risk> risks) {
        return risks.stream()
                .map(risk -> new Bound(risk.level().probability(), risk.valueAtRisk(), risk.expectedShortfall()))
                .toList();
    }

    public static void write(Risk risk, StateWriter out) {
        out.float64(risk.level().probability()).float64(risk.valueAtRisk()).float64(risk.expectedShortfall());
    }

    public static Risk read(StateReader in) {
        return new Risk(new Level(in.float64()), in.float64(), in.float64());
    }

    public static void writeOffsets(Map<Level, Double> byLevel, StateWriter out) {
        List<Map.Entry<Level, Double>> offsets = new ArrayList<>(byLevel.entrySet());
        offsets.sort(Comparator.comparingDouble(entry -> entry.getKey().probability()));
        out.list(
                offsets,
                (entry, writer) -> writer.float64(entry.getKey().probability()).float64(entry.getValue()));
    }

    public static Map<Level, Double> readOffsets(StateReader in) {
        return in.map(reader -> new Level(reader.float64()), StateReader::float64);
    }

    public static void writeProfile(DayProfile profile, StateWriter out) {
        out.int32(profile.days()).int32(profile.steps()).floats(profile.shares());
    }

    public static DayProfile readProfile(StateReader in) {
        return new DayProfile(in.int32(), in.int32(), in.floats());
    }
}

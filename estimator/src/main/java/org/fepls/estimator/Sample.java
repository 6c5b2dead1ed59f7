package org.fepls.estimator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Observations on one grid, oldest first. */
public record Sample(Grid grid, List<Observation> observations) {
    private static final Comparator<Observation> LARGEST_FIRST =
            (left, right) -> Double.compare(right.response(), left.response());

    public Sample {
        observations = List.copyOf(observations);
        if (observations.isEmpty()) {
            throw new IllegalArgumentException("A sample needs at least one observation");
        }
        for (Observation observation : observations) {
            grid.requireFitting(observation.curve());
        }
    }

    public int size() {
        return observations.size();
    }

    public double[] responses() {
        double[] responses = new double[size()];
        for (int row = 0; row < responses.length; row++) {
            responses[row] = observations.get(row).response();
        }
        return responses;
    }

    /** Returns the observations whose response is at or above the k-th largest, largest first; of equals, the older. */
    public List<Observation> tail(int k) {
        if (k < 1 || k > size()) {
            throw new IllegalArgumentException("k must be from 1 to " + size() + ", but was " + k);
        }
        double threshold = Quickselect.select(responses(), size() - k);
        List<Observation> tail = new ArrayList<>(k);
        for (Observation observation : observations) {
            if (observation.response() >= threshold) {
                tail.add(observation);
            }
        }
        tail.sort(LARGEST_FIRST);
        return Collections.unmodifiableList(tail);
    }

    /** Returns the observations from one index, inclusive, to another, exclusive. */
    public Sample part(int from, int to) {
        return new Sample(grid, observations.subList(from, to));
    }
}

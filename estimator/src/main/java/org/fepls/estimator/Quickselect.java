package org.fepls.estimator;

import java.util.Arrays;

/**
 * Finds the value of a given rank in linear time. A refit needs eight, and Hipparchus's version spends most of its
 * time on comparisons that the processor guessed wrong. This one counts with their results, and does not branch.
 */
final class Quickselect {
    /** An order that keeps giving bad pivots would take quadratic time, so what is left then is sorted. */
    private static final int MAX_PASSES = 40;

    private Quickselect() {}

    /** Returns the value that would be at this index if they were sorted. Reorders the values. */
    static double select(double[] values, int index) {
        int from = 0;
        int to = values.length;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            double pivot = medianOfThree(values[from], values[(from + to) / 2], values[to - 1]);
            int below = moveToFront(values, from, to, pivot);
            if (below == from) {
                // Few values are left or many are equal, and both are quick to sort.
                break;
            }
            if (index < below) {
                to = below;
            } else {
                from = below;
            }
        }
        Arrays.sort(values, from, to);
        return values[index];
    }

    /** Moves the values below the pivot to the front of the range, and returns where they end. */
    private static int moveToFront(double[] values, int from, int to, double pivot) {
        int end = from;
        for (int i = from; i < to; i++) {
            double value = values[i];
            values[i] = values[end];
            values[end] = value;
            end += value < pivot ? 1 : 0;
        }
        return end;
    }

    private static double medianOfThree(double a, double b, double c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}

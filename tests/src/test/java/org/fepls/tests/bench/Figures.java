package org.fepls.tests.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the rounds measured, by name. */
final class Figures {
    private final Map<String, List<Double>> rounds = new LinkedHashMap<>();

    void add(String name, double figure) {
        rounds.computeIfAbsent(name, unused -> new ArrayList<>()).add(figure);
    }

    Map<String, Double> medians() {
        Map<String, Double> medians = new LinkedHashMap<>();
        rounds.forEach((name, figures) -> medians.put(name, Math.round(1000 * median(figures)) / 1000.0));
        return medians;
    }

    static double p99(List<Double> figures) {
        return figures.stream().sorted().toList().get((int) Math.ceil(0.99 * figures.size()) - 1);
    }

    static double median(List<Double> figures) {
        List<Double> sorted = figures.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}

package org.fepls.report.prior;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fepls.avro.MinuteReturn;
import org.fepls.estimator.internal.Prior;
import org.fepls.schemas.Measure;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.SymbolDays;

/** Fits each measure's prior on all symbols together, and words the result as settings. */
public final class PriorStudy {
    private static final byte[] NO_BYTES = {};

    private final Rules rules;
    private final Instant now = Instant.now();
    private final Map<String, SymbolDays> cutters = new HashMap<>();
    private final Map<String, SymbolCases> symbols = new TreeMap<>();

    /** Studies the rules' measures, by their calendars and their test of a usable day. */
    public PriorStudy(Rules rules) {
        this.rules = rules;
    }

    public void accept(MinuteReturn minute) {
        cutters.computeIfAbsent(minute.getSymbol(), this::open).accept(Arrival.of(minute, now, NO_BYTES));
    }

    /**
     * Returns lines for a {@code --config} file. A measure with too few cases gets a comment in place of a setting.
     *
     * @throws UsageException if no measure has enough
     */
    public String settings() {
        long days = symbols.values().stream().mapToLong(SymbolCases::usableDays).sum();
        List<String> lines = new ArrayList<>(List.of(
                "# From " + days + " usable days of " + symbols.size() + (symbols.size() == 1 ? " symbol" : " symbols")
                        + ". Each is the slope, the threshold and the tail index."));
        boolean hasAny = false;
        for (Measure measure : rules.measures().monitored()) {
            List<Prior.Case> cases = symbols.values().stream()
                    .flatMap(symbol -> symbol.cases(measure).stream())
                    .toList();
            boolean hasEnough = cases.size() >= Prior.MIN_CASES;
            hasAny |= hasEnough;
            lines.add(
                    hasEnough
                            ? setting(measure, cases)
                            : "# Too little history for " + measure.label() + ", which keeps its built-in prior.");
        }
        if (!hasAny) {
            throw new UsageException(
                    "Too little history for a prior: the files have " + days + " usable days. The days'"
                            + " measures take about 80 of one symbol, or a month each of several. fepls inspect shows which days count.");
        }
        return String.join("\n", lines);
    }

    private static String setting(Measure measure, List<Prior.Case> cases) {
        try {
            return "prior." + measure.label() + " = " + Prior.fit(cases).text();
        } catch (IllegalArgumentException e) {
            throw new UsageException("These prices give no usable prior for " + measure.label() + ": " + e.getMessage()
                    + ". Look for frozen or wrong prices with fepls inspect.");
        }
    }

    private SymbolDays open(String symbol) {
        SymbolCases cases = new SymbolCases();
        symbols.put(symbol, cases);
        return new SymbolDays(symbol, rules, cases);
    }
}

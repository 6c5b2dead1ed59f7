package org.fepls.stream.internal.book;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fepls.avro.Holding;
import org.fepls.avro.HoldingProfit;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * A book's holdings as they are valued within one day.
 *
 * @param legs the holdings that can be valued, in the order of their symbols
 * @param problems a sentence for each of the others
 * @param traded by symbol, what the day's trades add to the profit of holding the legs since the previous close
 */
record Valuation(List<Holding> holdings, List<Leg> legs, List<String> problems, SortedMap<String, Double> traded) {

    /** Values holdings with the prices up to a minute. */
    static Valuation of(List<Holding> holdings, Quotes quotes, long closeMinute, long minute) {
        List<Leg> legs = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Holding holding : holdings) {
            Leg.obstacle(holding, quotes, minute)
                    .ifPresentOrElse(
                            why -> problems.add(holding.getSymbol() + " is left out, because " + why + "."),
                            () -> legs.add(Leg.of(holding, quotes, closeMinute, minute)));
        }
        return new Valuation(holdings, legs, problems, new TreeMap<>());
    }

    /** Returns the valuation of other holdings, which takes over the profit that this one has at the minute. */
    Valuation tradedFor(List<Holding> others, Quotes quotes, long closeMinute, long minute) {
        Valuation after = of(others, quotes, closeMinute, minute);
        after.traded.putAll(profitsBySymbol(quotes, minute));
        after.legs.forEach(leg -> after.traded.merge(leg.symbol(), -leg.profit(quotes, minute), Double::sum));
        return after;
    }

    /** Returns a valuation that keeps the profit at the minute, and needs no prices. */
    Valuation frozenAt(Quotes quotes, long minute) {
        return new Valuation(holdings, List.of(), List.of(), profitsBySymbol(quotes, minute));
    }

    /** Tells whether a holding that was left out could be valued at the minute. */
    boolean canGrow(Quotes quotes, long minute) {
        return !problems.isEmpty()
                && holdings.stream()
                                .filter(holding ->
                                        Leg.obstacle(holding, quotes, minute).isEmpty())
                                .count()
                        > legs.size();
    }

    double grossExposure() {
        return legs.stream().mapToDouble(leg -> Math.abs(leg.exposure())).sum();
    }

    double profit(Quotes quotes, long minute) {
        double profit = 0;
        for (Leg leg : legs) {
            profit += leg.profit(quotes, minute);
        }
        for (double amount : traded.values()) {
            profit += amount;
        }
        return profit;
    }

    /** Returns each symbol's part of the profit, the largest loss first. */
    List<HoldingProfit> profits(Quotes quotes, long minute) {
        return profitsBySymbol(quotes, minute).entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(part -> new HoldingProfit(part.getKey(), part.getValue()))
                .toList();
    }

    void writeTo(StateWriter out) {
        out.list(holdings, StoredInputs::writeHolding)
                .list(legs, Leg::writeTo)
                .list(problems, (problem, writer) -> writer.text(problem))
                .list(
                        traded.entrySet(),
                        (part, writer) -> writer.text(part.getKey()).float64(part.getValue()));
    }

    static Valuation readFrom(StateReader in) {
        return new Valuation(
                in.list(StoredInputs::readHolding),
                in.list(Leg::readFrom),
                in.list(StateReader::text),
                new TreeMap<>(in.map(StateReader::text, StateReader::float64)));
    }

    private SortedMap<String, Double> profitsBySymbol(Quotes quotes, long minute) {
        SortedMap<String, Double> profits = new TreeMap<>(traded);
        legs.forEach(leg -> profits.merge(leg.symbol(), leg.profit(quotes, minute), Double::sum));
        return profits;
    }
}

package org.fepls.stream.pair;

/** Says which model forecasts which measure. */
final class Forecasters {
    private Forecasters() {}

    static Forecaster open(
            MeasureRules rules,
            MeasureStore store,
            ForecasterState state,
            MemoryBudget budget,
            MeasureRecords records) {
        return switch (rules.measure()) {
            case JUMP -> new JumpForecaster(rules, store, state, budget, records);
            case FALL, RISE -> new SwingForecaster(rules, store, state, records);
            case HOUR_JUMP, HOUR_FALL, HOUR_RISE -> new HourForecaster(rules, store, records);
        };
    }
}

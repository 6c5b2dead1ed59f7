package org.fepls.stream.day;

import java.util.Set;
import org.fepls.schemas.Measure;

/** The settings as one symbol's day stage sees them. {@code Rules} says what each means. */
record DayRules(
        String symbol,
        TradingHours hours,
        Set<Measure> measures,
        int minReturns,
        Screening screening,
        OutlookScope outlooks) {}

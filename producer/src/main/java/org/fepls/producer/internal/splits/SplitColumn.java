package org.fepls.producer.internal.splits;

import java.util.List;
import org.fepls.producer.internal.list.ListColumn;

/** The columns of a file of splits and dividends, each with the headings that it goes by. */
enum SplitColumn implements ListColumn {
    /** Of a vendor's several dates, the one that counts is that from which the shares trade without the right. */
    TIME(
            "ex(div|dividend|eff|split)?(date|day)",
            "(effective|execution|split)(date|day)?",
            "time|date|datetime|timestamp|day"),
    SYMBOL("symbol", "ticker|instrument", "code|stock|security"),
    RATIO("ratio", "(stock)?splits?(ratio|factor|coefficient)?", "factor"),
    NEW_SHARES("numerator", "splitto|tofactor|to|new(shares|rate)?"),
    OLD_SHARES("denominator", "splitfrom|fromfactor|forfactor|from|old(shares|rate)?"),
    DIVIDEND("dividend", "(cash)?div(idend)?s?(amount|cash|pershare)?", "cash(amount)?"),
    /** Says whether the row's value is a ratio or a dividend. */
    TYPE("type", "(corporate)?(action|event|kind)(type)?"),
    VALUE("value", "amount");

    private final String headings;

    SplitColumn(String... headings) {
        this.headings = String.join(" ", headings);
    }

    @Override
    public List<String> headings() {
        return List.of(headings.split(" "));
    }

    @Override
    public boolean holdsNames() {
        return this == SYMBOL;
    }
}

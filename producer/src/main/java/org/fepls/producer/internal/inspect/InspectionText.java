package org.fepls.producer.internal.inspect;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.file.FileReport;
import org.fepls.producer.file.internal.split.Table;

/** An inspection for people. */
public final class InspectionText {
    private static final Map<Character, String> SEPARATORS =
            Map.of(',', "commas", ';', "semicolons", '\t', "tabs", '|', "bars", ' ', "spaces");

    private InspectionText() {}

    public static String of(Inspection inspection, boolean isOfTopics) {
        return Stream.concat(
                        inspection.files().stream().map(file -> file(file, isOfTopics)),
                        inspection.symbols().stream().map(symbol -> symbol(symbol, inspection.criteria())))
                .map(lines -> lines.stream().map(Text::plain).collect(Collectors.joining("\n")))
                .collect(Collectors.joining("\n\n"));
    }

    static String zoneName(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    private static List<String> file(FileReport file, boolean isTopic) {
        List<String> lines = new ArrayList<>(List.of(
                (isTopic ? "Topic " : "File ") + file.name(),
                line(
                        "format",
                        file.encoding()
                                + (file.separator() == Table.NO_SEPARATOR
                                        ? ""
                                        : ", " + SEPARATORS.get(file.separator()))
                                + (file.hasDecimalComma() ? ", decimal commas" : "")),
                line("rows", Text.count(file.rows(), "row") + (file.isNewestFirst() ? ", newest first" : "")),
                line("time", String.join(" and ", file.timeColumns())),
                line("zone", file.zone() == null ? "given by the stamps" : zoneName(file.zone())),
                line(file.values().toString(), String.join(" and ", file.priceColumns()))));
        if (file.symbolColumn() != null) {
            lines.add(line("symbol", file.symbolColumn()));
        }
        file.skipped()
                .forEach(rows -> lines.add(line(
                        "skipped",
                        Text.count(rows.count(), "row") + " with " + rows.reason()
                                + (isTopic ? ", from offset " : ", from line ")
                                + rows.firstLines().get(0))));
        return lines;
    }

    private static List<String> symbol(SymbolSurvey symbol, Inspection.Criteria criteria) {
        SymbolSurvey.Days days = symbol.days();
        List<String> lines = new ArrayList<>(List.of(
                "Symbol " + symbol.symbol(),
                line("bars", Text.count(symbol.bars(), "minute")),
                line("first", bar(symbol.first())),
                line("last", bar(symbol.last())),
                line("gaps", gaps(symbol.gaps())),
                line("hours", criteria.hoursOfSymbol().apply(symbol.symbol())),
                line("days", days.usable() + " usable of " + days.closed() + " closed"),
                line("suspect", Text.count(symbol.suspectTicks(), "tick"))));
        symbol.firstSuspectTicks()
                .forEach(tick -> lines.add(line(
                        "",
                        Text.minute(tick.minute())
                                + (tick.size() < 0 ? "  fell " : "  rose ")
                                + Text.pricePercent(tick.size()))));
        symbol.troubles().forEach(trouble -> lines.add(line("trouble", trouble.remark())));
        lines.add(line(
                "forecast",
                days.hasForecast()
                        ? "enough history: " + Text.count(days.forecast(), "closed day") + " would be forecast"
                        : criteria.whyNoForecast().apply(symbol.symbol())));
        return lines;
    }

    private static String gaps(SymbolSurvey.Gaps gaps) {
        if (gaps.count() == 0) {
            return "none";
        }
        return Text.count(gaps.count(), "gap") + ", " + gaps.withoutReturn()
                + " too long to have a return; the longest is " + Text.count(gaps.longestMinutes(), "minute") + " from "
                + Text.minute(gaps.longestStart());
    }

    private static String bar(Bar bar) {
        return Text.minute(bar.minute())
                + (bar.hasClose()
                        ? "  "
                                + new BigDecimal(bar.close(), new MathContext(15))
                                        .stripTrailingZeros()
                                        .toPlainString()
                        : "");
    }

    private static String line(String label, String value) {
        return String.format(Locale.ROOT, "  %-11s %s", label, value);
    }
}

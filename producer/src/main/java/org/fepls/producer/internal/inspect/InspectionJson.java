package org.fepls.producer.internal.inspect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.fepls.producer.Bar;
import org.fepls.producer.file.FileReport;
import org.fepls.producer.file.internal.split.Table;
import org.jspecify.annotations.Nullable;

/** An inspection for programs. The first symbol's figures also stand at the top, since most files have just one. */
public final class InspectionJson {
    private InspectionJson() {}

    public static String of(Inspection inspection) {
        List<ObjectNode> symbols = inspection.symbols().stream()
                .map(symbol -> symbol(symbol, inspection.criteria()))
                .toList();
        ObjectNode root = symbols.get(0).deepCopy();
        root.put(
                "skipped_rows",
                inspection.files().stream()
                        .flatMap(file -> file.skipped().stream())
                        .mapToLong(FileReport.Skipped::count)
                        .sum());
        root.putArray("symbols").addAll(symbols);
        root.putArray("files")
                .addAll(inspection.files().stream().map(InspectionJson::file).toList());
        return root.toPrettyString();
    }

    private static ObjectNode symbol(SymbolSurvey symbol, Inspection.Criteria criteria) {
        SymbolSurvey.Days days = symbol.days();
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("symbol", symbol.symbol())
                .put("bars", symbol.bars())
                .put("first_time", symbol.first().minute().toString())
                .put("first_close", close(symbol.first()))
                .put("last_time", symbol.last().minute().toString())
                .put("last_close", close(symbol.last()))
                .put("gaps", symbol.gaps().count())
                .put("gaps_without_return", symbol.gaps().withoutReturn())
                .put("longest_gap_minutes", symbol.gaps().longestMinutes())
                .put("hours", criteria.hoursOfSymbol().apply(symbol.symbol()))
                .put("closed_days", days.closed())
                .put("usable_days", days.usable())
                .put("forecast_days", days.forecast())
                .put("enough_to_forecast", days.hasForecast())
                .put(
                        "why_no_forecast",
                        days.hasForecast() ? null : criteria.whyNoForecast().apply(symbol.symbol()))
                .put("suspect_ticks", symbol.suspectTicks());
        ArrayNode ticks = node.putArray("first_suspect_ticks");
        symbol.firstSuspectTicks()
                .forEach(tick ->
                        ticks.addObject().put("time", tick.minute().toString()).put("log_return", tick.size()));
        ArrayNode troubles = node.putArray("troubles");
        symbol.troubles()
                .forEach(trouble -> troubles.addObject()
                        .put("kind", trouble.kind().name().toLowerCase(Locale.ROOT))
                        .put("count", trouble.count())
                        .put("first_time", trouble.firstCases().get(0).minute().toString())
                        .put("remark", trouble.remark()));
        return node;
    }

    private static ObjectNode file(FileReport file) {
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("name", file.name())
                .put("encoding", file.encoding())
                .put("separator", file.separator() == Table.NO_SEPARATOR ? null : String.valueOf(file.separator()))
                .put("decimal_comma", file.hasDecimalComma());
        file.timeColumns().forEach(node.putArray("time_columns")::add);
        file.priceColumns().forEach(node.putArray("price_columns")::add);
        node.put("symbol_column", file.symbolColumn())
                .put("values", file.values().toString())
                .put("zone", file.zone() == null ? null : InspectionText.zoneName(file.zone()))
                .put("newest_first", file.isNewestFirst())
                .put("rows", file.rows());
        ArrayNode skipped = node.putArray("skipped");
        for (FileReport.Skipped rows : file.skipped()) {
            ObjectNode entry = skipped.addObject().put("reason", rows.reason()).put("rows", rows.count());
            rows.firstLines().forEach(entry.putArray("first_lines")::add);
        }
        return node;
    }

    private static @Nullable Double close(Bar bar) {
        return bar.hasClose() ? bar.close() : null;
    }
}

package org.fepls.producer.file.internal.split;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.open.LeanName;
import org.fepls.producer.file.internal.open.Source;
import org.jspecify.annotations.Nullable;

/** One of QuantConnect Lean's files, with the header, the dates and the decimal points that it leaves out. */
final class LeanTable extends Table {
    private static final long MILLIS_PER_DAY = 86_400_000;

    /** Lean writes the prices under these folders in ten-thousandths. */
    private static final Set<String> SCALED_FOLDERS = Set.of("equity", "option", "indexoption");

    private static final int SCALE_DIGITS = 4;

    /** The file's folder is KIND/MARKET/RESOLUTION/TICKER, and an archive may lie between. */
    private static final int KIND_FOLDER_DEPTH = 6;

    private final Table text;
    private final LocalDate day;
    private final List<String> names;
    private final boolean isScaled;
    private final TableRow row = new TableRow(column -> DecimalMark.POINT);
    private boolean hasGivenHeader;

    private LeanTable(Table text, LeanName name, boolean isScaled) {
        super(text.name(), text.charset(), text.separator(), new ArrayList<>(), text.hasEnded());
        this.text = text;
        this.isScaled = isScaled;
        day = name.day();
        names = names(name, text.sample().get(0).width());
        sample().add(givenHeader(names));
        text.sample().forEach(written -> sample().add(complete(written).copy()));
    }

    /** Returns the table as it is unless it has Lean's name and starts with a time of day in milliseconds. */
    static Table ifNamedSo(Source source, Table text) {
        Optional<LeanName> name = source.leanName();
        if (name.isEmpty()
                || text.sample().isEmpty()
                || !hasMillis(text.sample().get(0))) {
            return text;
        }
        List<String> path = source.path();
        boolean isScaled = path.subList(Math.max(0, path.size() - KIND_FOLDER_DEPTH), path.size()).stream()
                .anyMatch(SCALED_FOLDERS::contains);
        return new LeanTable(text, name.get(), isScaled);
    }

    private static List<String> names(LeanName name, int width) {
        String names;
        if (name.isTicks()) {
            names = !name.isQuotes() ? "price,size" : width == 3 ? "bid,ask" : "bid,bid size,ask,ask size";
        } else if (name.isQuotes()) {
            String bid = "bid open,bid high,bid low,bid close" + (width > 9 ? ",bid size" : "");
            names = bid + "," + bid.replace("bid", "ask");
        } else {
            names = "open,high,low,close,volume";
        }
        return List.of(("time," + names).split(",", -1));
    }

    private static boolean hasMillis(TableRow written) {
        return written.number(0) >= 0 && written.number(0) < MILLIS_PER_DAY;
    }

    /** A tick's exchange and conditions are left out, lest they be taken for its symbol. */
    private TableRow complete(TableRow written) {
        row.clear(written.line());
        row.add(hasMillis(written) ? day + "T" + LocalTime.ofNanoOfDay((long) (written.number(0) * 1e6)) : "");
        for (int column = 1; column < Math.min(names.size(), written.width()); column++) {
            double number = written.number(column);
            boolean isPrice =
                    !names.get(column).endsWith("size") && !names.get(column).equals("volume");
            row.add(
                    isPrice && Double.isFinite(number)
                            ? BigDecimal.valueOf(number)
                                    .movePointLeft(isScaled ? SCALE_DIGITS : 0)
                                    .toPlainString()
                            : written.field(column));
        }
        return row;
    }

    @Override
    public @Nullable TableRow next() {
        if (!hasGivenHeader) {
            hasGivenHeader = true;
            return sample().get(0);
        }
        TableRow written = text.next();
        return written == null ? null : complete(written);
    }

    @Override
    public void close() {
        text.close();
    }
}

package org.fepls.ingest;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.fepls.avro.MinuteReturn;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.producer.file.PriceFiles;

/** A price that can be written in any shape. */
record Trade(Instant time, BigDecimal price) {
    static final String SYMBOL = "BTCUSDT";

    /** Returns some hours of trades, with minutes that have none and a gap that is too long for a return. */
    static List<Trade> series() {
        Random random = new Random(1);
        List<Trade> trades = new ArrayList<>();
        Instant time = Instant.parse("2024-03-13T22:00:00Z");
        long cents = 712_350;
        for (int count = 0; count < 600; count++) {
            time = time.plusMillis(count == 300 ? 7_200_000 : 1 + random.nextInt(count % 20 == 0 ? 200_000 : 30_000));
            cents += 25L * (random.nextInt(41) - 20);
            trades.add(new Trade(time, BigDecimal.valueOf(cents, 2)));
        }
        return trades;
    }

    /** Returns the minutes that the trades give as a file. */
    static List<MinuteReturn> minutesOfFile(List<Trade> trades, Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve(SYMBOL + ".csv"),
                trades.stream()
                        .map(trade -> trade.time + "," + trade.price + "\n")
                        .collect(Collectors.joining("", "time,price\n", "")));
        List<MinuteReturn> minutes = new ArrayList<>();
        try (Prices prices = PriceFiles.open(List.of(file), null)) {
            Returns.forEach(prices, (bar, minute) -> minutes.add(minute));
        }
        return minutes;
    }

    long millis() {
        return time.toEpochMilli();
    }

    /** Fills in the words that start with a dollar sign. */
    String in(String template) {
        long start = millis() / 60_000 * 60_000;
        BigDecimal half = new BigDecimal("0.25");
        return template.replace("$SYM", SYMBOL)
                .replace("$PX", price.toPlainString())
                .replace("$BID", price.subtract(half).toPlainString())
                .replace("$ASK", price.add(half).toPlainString())
                .replace("$MS", "" + millis())
                .replace("$NS", millis() + "000000")
                .replace("$SEC", BigDecimal.valueOf(millis(), 3).toPlainString())
                .replace("$EXP", "" + millis() / 1000.0)
                .replace("$ISO", time.toString())
                .replace("$DATE", time.toString().substring(0, 10))
                .replace("$CLOCK", time.toString().substring(11, 19))
                .replace("$LATER", "" + (millis() + 90_000))
                .replace("$STARTISO", Instant.ofEpochMilli(start).toString())
                .replace("$STOPISO", Instant.ofEpochMilli(start + 60_000).toString())
                .replace("$STARTSEC", start / 1000 + ".0")
                .replace("$STOPSEC", start / 1000 + 59 + ".999")
                .replace("$START", "" + start)
                .replace("$STOP", "" + (start + 60_000));
    }
}

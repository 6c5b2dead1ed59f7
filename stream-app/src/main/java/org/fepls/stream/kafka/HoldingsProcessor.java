package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.kafka.internal.book.BookEvent;
import org.jspecify.annotations.Nullable;

/** Checks each record of holdings, and passes it to its book's partition, wherever its writer has put it. */
final class HoldingsProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final String NAME = "holdings-check";

    private static final Duration MAX_AHEAD = Duration.ofDays(366);

    /** A change may close a full book and open another. */
    private static final int MAX_ROWS = 2 * Books.MAX_HOLDINGS;

    private final Wiring wiring;
    private final int bookPartitions;
    private final WireDecoder<Holdings> decoder;
    private @Nullable Task task;

    private record Task(ProcessorContext<byte[], byte[]> context, Sinks sinks) {}

    HoldingsProcessor(Wiring wiring, BookWiring books) {
        this.wiring = wiring;
        bookPartitions = books.partitions();
        decoder = new WireDecoder<>(Topic.HOLDINGS, wiring.topics(), wiring.registry());
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        task = new Task(context, new Sinks(context, wiring, NAME));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Sinks sinks = requireNonNull(task).sinks();
        if (record.value() != null && record.value().length > Books.MAX_RECORD_BYTES) {
            sinks.reject(
                    record,
                    RejectReason.TOO_LARGE,
                    record.value().length + " bytes, and the limit is " + Books.MAX_RECORD_BYTES
                            + ". Send the holdings in several records");
            return;
        }
        try {
            Holdings sent = decoder.decode(record.value(), record.headers());
            Instant receivedAt = Instant.ofEpochMilli(record.timestamp());
            Instant time = Objects.requireNonNullElse(sent.getTime(), receivedAt);
            Holdings change = new Holdings(sent.getBook(), sent.getHoldings(), time, sent.getReplacesAll());
            Books.flaw(change)
                    .or(() -> flawOfRecord(change, receivedAt))
                    .ifPresentOrElse(
                            flaw -> sinks.reject(record, RejectReason.BAD_HOLDINGS, flaw),
                            () -> pass(change, receivedAt, record.value()));
        } catch (UndecodableException e) {
            sinks.reject(record, RejectReason.UNDECODABLE, e.getMessage() + ". Write a Holdings record in Avro");
        }
    }

    private void pass(Holdings change, Instant receivedAt, byte[] original) {
        RecordMetadata source = requireNonNull(task).context().recordMetadata().orElseThrow();
        task.sinks()
                .passToBookStage(
                        Partitions.of(change.getBook(), bookPartitions),
                        new BookEvent.Change(
                                new BookInput.Change(change),
                                source.partition(),
                                source.offset(),
                                receivedAt,
                                Arrays.copyOf(original, Math.min(original.length, InputLimits.MAX_RECORD_BYTES))));
    }

    private static Optional<String> flawOfRecord(Holdings change, Instant receivedAt) {
        Instant time = change.getTime();
        if (time.isBefore(Books.FROM_THE_START) || time.isAfter(receivedAt.plus(MAX_AHEAD))) {
            return Optional.of("its time " + time + " is before 1800 or over a year ahead. Give it in milliseconds");
        }
        if (change.getHoldings().size() > MAX_ROWS) {
            return Optional.of("a book has at most " + Books.MAX_HOLDINGS + " holdings. Split it");
        }
        return change.getHoldings().stream()
                .map(Holding::getSymbol)
                .filter(symbol -> symbol.contains("*"))
                .findFirst()
                .map(pattern -> pattern + " is a pattern. Name each symbol, or publish the row with `fepls hold`");
    }
}

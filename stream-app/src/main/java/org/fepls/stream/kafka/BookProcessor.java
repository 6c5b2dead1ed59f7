package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.avro.BookStatus;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.schemas.internal.topics.AppStage;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.internal.book.BookStage;
import org.fepls.stream.internal.book.TimeOuts;
import org.fepls.stream.kafka.internal.book.BookEvent;
import org.fepls.stream.kafka.internal.runtime.CommitHooks;
import org.jspecify.annotations.Nullable;

/** The book stage of one partition: hands each event to its books, and subscribes to the symbols that they need. */
final class BookProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final String NAME = "book-stage";
    static final String STORE = AppStage.BOOK.store();

    private static final Duration CLOCK_INTERVAL = Duration.ofMillis(200);

    private final Wiring wiring;
    private final BookWiring books;
    private final CommitHooks hooks;
    private @Nullable Task task;

    BookProcessor(Wiring wiring, BookWiring books, CommitHooks hooks) {
        this.wiring = wiring;
        this.books = books;
        this.hooks = hooks;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        task = new Task(context);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        requireNonNull(task).process(record);
    }

    /** Forgets what is on the heap: after an aborted transaction it would be ahead of the store. */
    @Override
    public void close() {
        if (task != null) {
            task.gauges.close();
            books.awaitingHistory().remove(task.partition);
            task = null;
        }
    }

    private final class Task {
        final int partition;
        final BookGauges gauges = new BookGauges(wiring.meters());
        private final ProcessorContext<byte[], byte[]> context;
        private final StreamsStore store;
        private final Sinks sinks;
        private final BookSubscriptions subscriptions;
        private final BookStage stage;
        private final TimeOuts timeOuts;
        private final HighWaterMark progress;
        private final Map<Integer, HighWaterMark> progressOfHoldings = new HashMap<>();
        private final CommitHooks.Hook saveBeforeCommit;

        Task(ProcessorContext<byte[], byte[]> context) {
            this.context = context;
            partition = context.taskId().partition();
            store = new StreamsStore(context.getStateStore(STORE));
            sinks = new Sinks(context, wiring, NAME);
            subscriptions = new BookSubscriptions(partition, store, sinks);
            stage = new BookStage(wiring.rules().ofBooks(), store, subscriptions, this::publish);
            timeOuts = new TimeOuts(stage, wiring.settings().bookWait());
            progress = new HighWaterMark(store, context);
            saveBeforeCommit = hooks.register(context, this::save);
            noteAwaitedHistory();
            context.schedule(CLOCK_INTERVAL, PunctuationType.WALL_CLOCK_TIME, unused -> lookAtClock());
        }

        void process(Record<byte[], byte[]> record) {
            if (progress.advance(record.timestamp())) {
                BookEvent event = BookEvent.fromBytes(record.value());
                Instant writtenAt = Instant.ofEpochMilli(record.timestamp());
                if (event instanceof BookEvent.Change change) {
                    change(change);
                } else if (event instanceof BookEvent.Batch batch) {
                    batch.inputs().forEach(input -> accept(input, writtenAt));
                } else if (event instanceof BookEvent.History history && subscriptions.isAskedFor(history)) {
                    accept(history.part(), writtenAt);
                }
            }
            saveBeforeCommit.request();
        }

        private void accept(BookInput input, Instant writtenAt) {
            if (input instanceof BookInput.Prices prices) {
                timeOuts.hear(prices, sinks.now());
                stage.accept(
                        prices,
                        prices.minutes().get(prices.minutes().size() - 1).receivedAt());
            } else {
                stage.accept(input, writtenAt);
            }
        }

        private void change(BookEvent.Change change) {
            HighWaterMark taken = progressOfHoldings.computeIfAbsent(
                    change.sourcePartition(), source -> new HighWaterMark(store, context, Integer.toString(source)));
            if (!taken.advance(change.sourceOffset(), change.receivedAt().toEpochMilli())) {
                return;
            }
            String book = change.input().holdings().getBook();
            if (stage.books().size() >= Books.MAX_BOOKS && !stage.books().contains(book)) {
                reject(
                        change,
                        RejectReason.TOO_MANY_BOOKS,
                        book + " is new, and its partition has " + Books.MAX_BOOKS
                                + " books. Use the name of one that is empty, or another deployment");
                return;
            }
            stage.accept(change.input(), change.receivedAt());
            stage.refusal(book).ifPresent(refusal -> reject(change, RejectReason.BAD_HOLDINGS, refusal));
        }

        private void reject(BookEvent.Change change, RejectReason reason, String detail) {
            String source =
                    Sinks.place(wiring.topics().of(Topic.HOLDINGS), change.sourcePartition(), change.sourceOffset());
            sinks.reject(
                    change.input().holdings().getBook().getBytes(UTF_8), change.original(), reason, detail, source);
        }

        private <V extends SpecificRecord> void publish(Topic<V> topic, String book, V value) {
            sinks.publish(topic, book, value);
            if (value instanceof BookStatus status) {
                gauges.show(status);
            }
        }

        private void save() {
            subscriptions.sendNew(stage::minutesNeededFrom);
            stage.announce(sinks.now());
            noteAwaitedHistory();
            store.flush();
        }

        private void lookAtClock() {
            // After a restart, this puts the gauges of books back that nothing is happening to.
            stage.announce(sinks.now());
            if (!wiring.settings().bookWait().isZero()) {
                timeOuts.due(sinks.now()).forEach(subscriptions::timeOut);
            }
        }

        private void noteAwaitedHistory() {
            if (stage.awaitsPast()) {
                books.awaitingHistory().add(partition);
            } else {
                books.awaitingHistory().remove(partition);
            }
        }
    }
}

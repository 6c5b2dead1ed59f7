package org.fepls.tests.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.producer.Bar;
import org.fepls.producer.Publisher;
import org.fepls.producer.internal.book.BookFile;
import org.fepls.producer.internal.book.HoldingsPublisher;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.tests.support.Backtest;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.Tables;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Strikes a deployment while minutes flow, waits until it has caught up, and strikes again. */
@Command(
        name = "tests/soak",
        mixinStandardHelpOptions = true,
        description = "Run a deployment under random faults, and compare its output with a backtest.")
public final class Soak implements Callable<Integer> {
    private static final int WARM_UP_DAYS = 110;
    private static final int PIECES_PER_FAULT = 12;
    private static final Duration PIECE_INTERVAL = Duration.ofMillis(100);

    @Option(names = "--faults", paramLabel = "N", description = "How many, up to 1000 (default: ${DEFAULT-VALUE}).")
    private int faults = 20;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "Chooses the faults and their moments (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Soak()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        if (faults < 1 || faults > 1000) {
            System.err.println("--faults is from 1 to 1000. For more, run again with another --seed.");
            return 2;
        }
        Path folder = Files.createTempDirectory(Files.createDirectories(Cli.ROOT.resolve("target")), "soak-");
        System.out.println("Logs and data are in " + folder);
        Map<Long, List<Bar>> days = Backtest.market(WARM_UP_DAYS + faults, "A", "B", "C").stream()
                .collect(Collectors.groupingBy(
                        bar -> Math.max(
                                0, Duration.between(Tables.START, bar.minute()).toDays() - WARM_UP_DAYS + 1),
                        TreeMap::new,
                        Collectors.toList()));
        Random random = new Random(seed);
        try (Inbox inbox = new Inbox();
                Desk desk = new Desk(folder, random, inbox.url())) {
            Runtime.getRuntime().addShutdownHook(new Thread(desk::close));
            Path books = Files.write(folder.resolve("books.csv"), bookRows(random));
            new HoldingsPublisher(desk.cluster())
                    .state(BookFile.read(books, null, System.err::println)
                            .changes(Set.of("A", "B", "C"), Books.FROM_THE_START));
            Deployment.awaitBooks(desk.cluster());
            feed(desk.cluster(), days.get(0L), new CountDownLatch(1));
            Deployment.awaitProcessed(desk.cluster());
            Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
            Instant start = Instant.now();
            for (long number = 1; number <= faults; number++) {
                Fault fault = Fault.draw(random);
                strike(desk, fault, days.get(number), random);
                counts.merge(fault, 1, Integer::sum);
                System.out.printf(
                        "%4d  %5d s  %s%n",
                        number, Duration.between(start, Instant.now()).toSeconds(), fault.label());
            }
            String verdict = compare(
                    folder,
                    books,
                    desk,
                    inbox,
                    days.values().stream().flatMap(List::stream).toList());
            counts.forEach((fault, count) -> System.out.println(fault.label() + ": " + count));
            System.out.println("Passed " + faults + " faults with seed " + seed + ". " + verdict);
        }
        return 0;
    }

    /** Two books that trade on each day of a fault, and now and then close a holding. */
    private List<String> bookRows(Random random) {
        List<String> rows =
                new ArrayList<>(List.of("book,symbol,value,time", "desk,A,1000,", "desk,B,-500,", "hedge,C,700,"));
        for (int day = WARM_UP_DAYS; day < WARM_UP_DAYS + faults; day++) {
            for (String book : List.of("desk", "hedge")) {
                Instant time = Tables.START.plus(Duration.ofDays(day).plusMinutes(random.nextInt(1440)));
                rows.add(book + "," + "ABC".charAt(random.nextInt(3)) + "," + 500 * (random.nextInt(5) - 1) + ","
                        + time);
            }
        }
        return rows;
    }

    private static void strike(Desk desk, Fault fault, List<Bar> day, Random random) {
        Runnable blow = desk.aim(fault);
        CountDownLatch piecesBeforeBlow = new CountDownLatch(1 + random.nextInt(PIECES_PER_FAULT / 2));
        CompletableFuture<Void> feeding = CompletableFuture.runAsync(() -> feed(desk.cluster(), day, piecesBeforeBlow));
        await().atMost(Child.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> piecesBeforeBlow.getCount() == 0 || feeding.isDone());
        LockSupport.parkNanos(random.nextLong(PIECE_INTERVAL.toNanos()));
        blow.run();
        feeding.join();
        Deployment.awaitBooks(desk.cluster());
    }

    /** A producer that a fault ends is started again, and resumes from its positions. */
    private static void feed(Cluster cluster, List<Bar> bars, CountDownLatch pieces) {
        await().atMost(Child.PATIENCE)
                .pollDelay(Duration.ZERO)
                .ignoreExceptionsMatching(e -> e instanceof ServiceException || e instanceof KafkaException)
                .until(() -> {
                    try (Publisher publisher = new Publisher(cluster, "soak")) {
                        for (int piece = 0; piece < PIECES_PER_FAULT; piece++) {
                            publisher.publishAll(new ArrayDeque<>(bars.subList(
                                    piece * bars.size() / PIECES_PER_FAULT,
                                    (piece + 1) * bars.size() / PIECES_PER_FAULT))::poll);
                            pieces.countDown();
                            LockSupport.parkNanos(PIECE_INTERVAL.toNanos());
                        }
                    }
                    return true;
                });
    }

    /** A webhook gets one post for each move, with the id of the highest bound that the move passed. */
    private static String compare(Path folder, Path books, Desk desk, Inbox inbox, List<Bar> market)
            throws IOException {
        Cluster cluster = desk.cluster();
        desk.requireAlive();
        desk.stopInstances();
        assertThat(Deployment.rejections(cluster)).isEmpty();
        Path config = Files.writeString(
                folder.resolve("compare.conf"),
                Desk.RULES + "books = " + books + "\nbootstrap = " + cluster.bootstrap() + "\nregistry = "
                        + cluster.registry().url());
        Backtest.assertEqualsTopics(folder, market, cluster, Measure.DEFAULTS, List.of("--config", config));

        Tables.assertSameBooks(folder.resolve("topics"), folder.resolve("backtest"));
        List<LossBreach> ofBooks = Deployment.read(cluster, Topic.LOSS_BREACHES).values().stream()
                .flatMap(List::stream)
                .toList();
        assertThat(ofBooks).extracting(LossBreach::getId).doesNotHaveDuplicates();

        List<Breach> alerts = Measure.DEFAULTS.stream()
                .flatMap(measure -> Deployment.read(cluster, Topic.BREACHES.of(measure)).values().stream())
                .flatMap(List::stream)
                .toList();
        Set<String> expected = alerts.stream()
                .collect(Collectors.toMap(
                        alert -> List.of(alert.getPair(), alert.getMeasure(), alert.getMinute()),
                        Breach::getId,
                        (lower, higher) -> higher))
                .values()
                .stream()
                .collect(Collectors.toCollection(HashSet::new));
        ofBooks.stream()
                .filter(alert -> alert.getLevel() == alert.getHighestLevel()
                        && alert.getMultiple() == alert.getHighestMultiple())
                .forEach(alert -> expected.add(alert.getId()));
        await().atMost(Child.PATIENCE)
                .untilAsserted(() -> assertThat(Set.copyOf(inbox.ids())).containsExactlyInAnyOrderElementsOf(expected));
        return "The topics equal the backtest, with " + alerts.size() + " alerts of pairs and " + ofBooks.size()
                + " of books. The webhook got all " + expected.size() + " moves, and "
                + (inbox.ids().size() - expected.size()) + " repeats.";
    }
}

package org.fepls.producer.internal.news;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.fepls.display.Text;
import org.fepls.producer.InputException;
import org.jspecify.annotations.Nullable;

/** A calendar that takes up the changes to its file, and keeps the last good one while the file is broken. */
public final class FollowedSchedule implements AutoCloseable {
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration BETWEEN_REMINDERS = Duration.ofDays(1);

    private final ScheduleFile file;
    private final Consumer<String> remarks;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();

    private volatile Schedule schedule;
    private Version lastRead;
    private Version lastSeen;
    private Instant nextReminder = Instant.MIN;

    /** What tells one state of a file from the next. The key changes when another file is moved into its place. */
    private record Version(@Nullable Object key, FileTime modified, long sizeBytes) {
        static final Version MISSING = new Version(null, FileTime.fromMillis(0), -1);

        static Version of(Path path) {
            try {
                BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
                return file.isRegularFile()
                        ? new Version(file.fileKey(), file.lastModifiedTime(), file.size())
                        : MISSING;
            } catch (IOException e) {
                return MISSING;
            }
        }
    }

    /**
     * Reads the file as it is now.
     *
     * @throws InputException if it is at fault
     */
    public FollowedSchedule(ScheduleFile file, Consumer<String> remarks) {
        this.file = file;
        this.remarks = remarks;
        lastRead = Version.of(file.path());
        lastSeen = lastRead;
        schedule = file.read(remarks);
    }

    public Schedule current() {
        return schedule;
    }

    /** Asks the calendar that holds now. */
    public List<String> kindsIn(String symbol, Instant start, Instant end) {
        return schedule.kindsIn(symbol, start, end);
    }

    /** Looks at the file every second, until closed. */
    public void follow() {
        var unused =
                thread.scheduleWithFixedDelay(() -> look(Instant.now()), 0, POLL.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    /** A changed file is read once it has stood still from one look to the next. */
    void look(Instant now) {
        Version version = Version.of(file.path());
        if (version.equals(lastSeen) && !version.equals(lastRead)) {
            lastRead = version;
            takeUp(version);
        }
        lastSeen = version;
        if (!now.isBefore(nextReminder)) {
            schedule.runOutBy(now).ifPresent(warning -> {
                remarks.accept(file.path() + ": " + warning);
                nextReminder = now.plus(BETWEEN_REMINDERS);
            });
        }
    }

    private void takeUp(Version version) {
        try {
            Schedule changed = file.read(remarks);
            requireWhole(changed);
            if (version.equals(Version.of(file.path()))) {
                schedule = changed;
                nextReminder = Instant.MIN;
                remarks.accept(file.path() + " has changed. Its " + Text.count(changed.size(), "release")
                        + " now hold for the periods that have not opened.");
            }
        } catch (IOException | RuntimeException e) {
            remarks.accept("Keeping the last good calendar. " + e.getMessage());
        }
    }

    /** A writer that stopped early leaves no release, or a last line that ends within a kind. */
    private void requireWhole(Schedule changed) throws IOException {
        if (changed.size() == 0) {
            throw new InputException(file.path() + ": it has no release.");
        }
        Set<String> known = schedule.kinds();
        String text = new String(Files.readAllBytes(file.path()), UTF_8);
        for (String kind : changed.kinds()) {
            if (text.endsWith(kind)
                    && !known.contains(kind)
                    && known.stream().anyMatch(whole -> whole.startsWith(kind))) {
                throw new InputException(
                        file.path() + ": it seems cut short at '" + kind + "'. If it is whole, end its last line.");
            }
        }
    }
}

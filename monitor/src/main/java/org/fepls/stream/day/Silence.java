package org.fepls.stream.day;

import java.time.Duration;
import java.time.Instant;

/** When the wall clock may conclude that a symbol's feed has stopped. History that is replayed never does. */
public record Silence(Duration timeout) {
    /** Tells whether the symbol has sent nothing for the time-out within its trading hours. */
    boolean hasStalled(FeedState feed, Session day, Instant now) {
        Duration delay = delay(feed.heard);
        Instant due = later(feed.heard.receivedAt(), day.start().plus(delay)).plus(timeout);
        return feed.isFeed() && due.isBefore(day.end().plus(delay)) && !now.isBefore(due);
    }

    /** Tells whether a period should be summed up without the symbol: the time-out after its end, then at each end. */
    boolean isOverdue(FeedState feed, Instant end, Instant now) {
        Instant expectedEnd = end.plus(delay(feed.heard));
        Instant due = feed.timedOutTo != null
                ? expectedEnd
                : later(expectedEnd, feed.heard.receivedAt()).plus(timeout);
        return feed.isFeed() && !now.isBefore(due);
    }

    /** The day of a feed that runs late starts and ends that much later. */
    private static Duration delay(Heard heard) {
        return heard.isOnTime() ? Duration.ZERO : Duration.between(heard.minute(), heard.receivedAt());
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}

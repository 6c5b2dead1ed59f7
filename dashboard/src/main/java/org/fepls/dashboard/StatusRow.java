package org.fepls.dashboard;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;

/**
 * The latest status of one measure of one pair.
 *
 * @param place where it was read
 * @param formerPlaces where the pair's statuses ended before partitions were added, newest first
 * @param underWay the latest status that did more than open a period, or else the first
 */
record StatusRow(Measure measure, PairStatus status, Place place, List<Place> formerPlaces, PairStatus underWay) {
    /** A partition, and when the pair's last status in it was written. */
    record Place(int partition, Instant writtenAt) {}

    StatusRow(Measure measure, PairStatus status, Place place) {
        this(measure, status, place, List.of(), status);
    }

    /** Takes in a row that was read later. From another partition, it may have been written earlier. */
    StatusRow merge(StatusRow read) {
        boolean isSamePartition = read.place.partition() == place.partition();
        if (isSamePartition) {
            return new StatusRow(
                    measure, read.status, read.place, formerPlaces, read.isOpening() ? underWay : read.status);
        }
        List<Place> places = Stream.concat(
                        Stream.of(read.place),
                        places().stream().filter(known -> known.partition() != read.place.partition()))
                .sorted(Comparator.comparing(Place::writtenAt).reversed())
                .toList();
        Place latest = places.get(0);
        PairStatus kept = latest.equals(read.place) ? read.status : status;
        return new StatusRow(measure, kept, latest, places.subList(1, places.size()), kept);
    }

    boolean isWarmingUp() {
        return status.getSampleSize() < status.getSampleNeeded();
    }

    /** Tells whether the period is yet to begin, by the symbol's own time. */
    boolean isClosed() {
        return status.getLastMinute() != null
                && status.getStart() != null
                && status.getLastMinute().isBefore(status.getStart());
    }

    /** Tells whether it has opened an hour that a measure of the day has not yet reached. */
    boolean opensHourAheadOf(StatusRow other) {
        Instant reached = other.status.getLastMinute();
        return measure.period() == Period.HOUR
                && other.measure.period() == Period.DAY
                && isOpening()
                && reached != null
                && reached.isBefore(Objects.requireNonNullElse(status.getLastMinute(), Instant.MIN));
    }

    StatusRow lastUnderWay() {
        return new StatusRow(measure, underWay, place, formerPlaces, underWay);
    }

    /** Returns all the places, newest first. */
    List<Place> places() {
        return Stream.concat(Stream.of(place), formerPlaces.stream()).toList();
    }

    /** An alert brings a new peak, but the time and the change of the opening. */
    private boolean isOpening() {
        return Objects.equals(status.getLastMinute(), status.getStart())
                || (status.getPeak() == 0 && (status.getChange() == null || status.getChange() == 0));
    }
}

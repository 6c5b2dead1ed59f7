package org.fepls.ingest.read;

import java.util.List;

/**
 * How records of one shape are read, in words.
 *
 * @param hasLocalStamps whether the stamps have no zone
 * @param isScaled false if the prices lack their decimal point
 */
public record Reading(
        String topic,
        String format,
        String symbol,
        List<String> time,
        List<String> price,
        boolean hasLocalStamps,
        boolean isScaled) {

    /** Says it, with the options that say otherwise. */
    public String sentence(TopicHints hints) {
        return topic + ": " + format + ". The symbol is " + symbol + ", the time is " + String.join(" and ", time)
                + ", and the price is " + (price.size() > 1 ? "the mid of " : "") + String.join(" and ", price) + "."
                + (hasLocalStamps && hints.fields().zone() == null
                        ? " The stamps have no zone, and are taken as UTC. If they are local, give --zone."
                        : "")
                + (isScaled
                        ? ""
                        : " It is a decimal without its scale, so only its changes are published. For the prices"
                                + " too, give --price-scale.");
    }
}

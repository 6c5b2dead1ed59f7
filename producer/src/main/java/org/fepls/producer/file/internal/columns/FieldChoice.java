package org.fepls.producer.file.internal.columns;

import java.util.List;
import org.fepls.producer.file.internal.nested.Field;
import org.jspecify.annotations.Nullable;

/**
 * Which fields of a nested record say what. A list is empty if no field does.
 *
 * @param channel a field such as {@code topic}, whose text may hold the symbol
 */
public record FieldChoice(@Nullable Field symbol, @Nullable Field channel, Time time, Price price) {
    /**
     * Where a record has its time.
     *
     * @param fields those that are equally likely, and so must agree; none if the record has no time
     * @param clock the time of day, if the first field is only a date
     * @param isEnd whether the stamp is named as a bar's end
     * @param barEnd the bar's end, if the stamp is its start
     */
    public record Time(
            List<Field> fields,
            @Nullable Field clock,
            boolean isEnd,
            @Nullable Field barEnd) {}

    /**
     * Where a record has its price.
     *
     * @param fields one, a bid and an ask, or a decimal's bytes and its scale; none if the record has no price
     */
    public record Price(List<Field> fields, Form form) {
        public enum Form {
            /** The name leaves no doubt, or the user gave it. */
            NAMED,
            /** The name has unknown words, or is one side of a quote. */
            LIKELY,
            /** The fifth value of an array, after a time, an open, a high and a low. */
            CANDLE,
            /** The Base64 of a decimal whose scale the record does not give. */
            UNSCALED,
            /** The same, with the scale in the second field. */
            SCALED,
            /** The fields are all equally likely. */
            UNCLEAR
        }
    }
}

package org.fepls.delivery.internal.event;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the end of an alert's id says, as in {@code /0.995/x4/again1}.
 *
 * @param again how many alerts of the same period and bound were withdrawn before it; empty for none
 */
public record AlertId(double level, String multiple, String again) {
    private static final Pattern END = Pattern.compile("/(0\\.\\d+)(?:/x(\\d+))?(?:/again(\\d+))?$");

    /** An id of another form passes every choice of level. */
    public static AlertId parse(String id) {
        Matcher end = END.matcher(id);
        return end.find()
                ? new AlertId(
                        Double.parseDouble(end.group(1)),
                        requireNonNullElse(end.group(2), "1"),
                        requireNonNullElse(end.group(3), ""))
                : new AlertId(1, "1", "");
    }
}

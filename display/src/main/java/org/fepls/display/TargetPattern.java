package org.fepls.display;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The name of some pairs or of some books, in which {@code *} stands for any text. */
public final class TargetPattern {

    private final Target written;
    private final Pattern pattern;

    public TargetPattern(Target written) {
        this.written = written;
        pattern = Pattern.compile(
                Stream.of(written.name().split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }

    public Target written() {
        return written;
    }

    public boolean matches(Target target) {
        return written.kind() == target.kind() && pattern.matcher(target.name()).matches();
    }
}

package org.fepls.cli.config;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command tells its user what was assumed or left out. */
public interface Remarker {
    /** Prints a line that may hold a user's text, or a server's. */
    void remark(String text);

    /** Returns the command into which options are mixed. */
    static Remarker of(@Nullable CommandSpec command) {
        return requireNonNull(command).commandLine().getCommand();
    }
}

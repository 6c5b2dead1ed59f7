package org.fepls.cli.command;

import java.io.PrintWriter;
import org.fepls.display.Text;
import org.fepls.local.process.Resources;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command with somewhere to write, whose resources are closed however it ends. */
abstract class BaseCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    abstract void run(Resources resources);

    @Override
    public final void run() {
        try (Resources resources = new Resources()) {
            run(resources);
        }
    }

    /** Prints a line that may hold a user's text, or a server's. */
    final void remark(String text) {
        err().println(Text.plain(text));
    }

    /** For results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For progress and remarks. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}

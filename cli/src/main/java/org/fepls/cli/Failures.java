package org.fepls.cli;

import java.io.PrintWriter;
import org.apache.kafka.common.config.ConfigException;
import org.fepls.display.Text;
import org.fepls.local.process.Resources;
import org.fepls.producer.InputException;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.state.IncompatibleStateException;
import picocli.CommandLine;

/** Turns a failure into one message and an exit status. */
final class Failures {
    private static final int FAILED = 1;
    private static final int WRONG_INPUT = 2;

    private Failures() {}

    static int reportUsage(CommandLine.ParameterException failure, PrintWriter err) {
        String command = failure.getCommandLine().getCommandSpec().qualifiedName();
        err.println("fepls: " + Text.plain(String.valueOf(failure.getMessage())) + ". See `" + command + " --help`.");
        return WRONG_INPUT;
    }

    static int report(Throwable failure, PrintWriter err) {
        if (Resources.isStopping()) {
            // What breaks while a signal closes things under the command's feet is no news.
            return FAILED;
        }
        if (Logging.isVerbose()) {
            failure.printStackTrace(err);
        }
        // Kafka Streams wraps what a processor throws.
        Throwable deepest = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UsageException
                    || cause instanceof InputException
                    || cause instanceof IncompatibleStateException
                    || cause instanceof ConfigException) {
                return say(err, String.valueOf(cause.getMessage()), WRONG_INPUT);
            }
            if (cause instanceof ServiceException) {
                return say(err, String.valueOf(cause.getMessage()), FAILED);
            }
            if (cause instanceof OutOfMemoryError) {
                return say(err, "Out of memory. Allow more, for example with JAVA_OPTS=-Xmx4g.", FAILED);
            }
            deepest = cause;
        }
        return say(err, deepest + ". Run again with --verbose for the details.", FAILED);
    }

    private static int say(PrintWriter err, String message, int status) {
        err.println("fepls: " + Text.plain(message));
        return status;
    }
}

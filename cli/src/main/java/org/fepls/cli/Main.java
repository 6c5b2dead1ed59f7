package org.fepls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.List;
import org.fepls.cli.command.BacktestCommand;
import org.fepls.cli.command.DashboardCommand;
import org.fepls.cli.command.DemoCommand;
import org.fepls.cli.command.DoctorCommand;
import org.fepls.cli.command.ExplainCommand;
import org.fepls.cli.command.ExportCommand;
import org.fepls.cli.command.FeedCommand;
import org.fepls.cli.command.FitCommand;
import org.fepls.cli.command.ForecastCommand;
import org.fepls.cli.command.ForgetCommand;
import org.fepls.cli.command.HoldCommand;
import org.fepls.cli.command.IngestCommand;
import org.fepls.cli.command.InspectCommand;
import org.fepls.cli.command.LocalCommand;
import org.fepls.cli.command.MuteCommand;
import org.fepls.cli.command.PriorCommand;
import org.fepls.cli.command.PublishCommand;
import org.fepls.cli.command.ReplayCommand;
import org.fepls.cli.command.RunCommand;
import org.fepls.cli.command.SimulateCommand;
import org.fepls.cli.command.StudyCommand;
import org.fepls.cli.command.WatchCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code fepls} command. */
@Command(
        name = "fepls",
        description =
                "Bounds each day's fall, rise and largest jump, and the next hour's, and alerts when a bound is passed.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExample:%n",
        footer = "  fepls demo")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ReplayCommand.class,
            BacktestCommand.class,
            ForecastCommand.class,
            RunCommand.class,
            PublishCommand.class,
            FeedCommand.class,
            IngestCommand.class,
            HoldCommand.class,
            ForgetCommand.class,
            WatchCommand.class,
            MuteCommand.class,
            DashboardCommand.class,
            ExplainCommand.class,
            ExportCommand.class,
            DoctorCommand.class,
            LocalCommand.class,
            InspectCommand.class,
            PriorCommand.class,
            FitCommand.class,
            SimulateCommand.class,
            StudyCommand.class);

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            order = 1000,
            description = "Log what Kafka does, and show stack traces.")
    void setVerbose(boolean verbose) {
        Logging.setVerbose(verbose);
    }

    public static void main(String[] args) {
        System.exit(run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args));
    }

    /** Runs a command line and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine command = commandLine(args)
                .setOut(out)
                .setErr(err)
                // A file or a symbol may start with @.
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, arguments) -> Failures.reportUsage(failure, err))
                .setExecutionExceptionHandler((failure, commandLine, parsed) -> Failures.report(failure, err));
        try {
            return command.execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (OutOfMemoryError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
        }
    }

    /** Building a command takes reflection and time, so the others are left out when the first word names one. */
    private static CommandLine commandLine(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine commandLine = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
        return commandLine;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"fepls " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}

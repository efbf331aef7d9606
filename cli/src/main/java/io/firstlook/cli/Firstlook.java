package io.firstlook.cli;

import io.firstlook.commands.UsageException;
import io.firstlook.commands.access.TokenCommand;
import io.firstlook.commands.oms.DoctorCommand;
import io.firstlook.commands.oms.InitCommand;
import io.firstlook.commands.oms.ResyncCommand;
import io.firstlook.commands.oms.RosterCommand;
import io.firstlook.commands.plan.PlanCommand;
import io.firstlook.commands.replay.ReplayCommand;
import io.firstlook.commands.run.RunCommand;
import io.firstlook.commands.streams.AuditCommand;
import io.firstlook.commands.streams.DeadLettersCommand;
import io.firstlook.commands.streams.ReportCommand;
import io.firstlook.commands.streams.TopicsCommand;
import io.firstlook.demo.DemoCommand;
import io.firstlook.files.text.UnusableFile;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status: 0 done, 2 bad usage or unusable input, 1 anything else. */
@Command(
        name = "firstlook",
        description = "Sends storm damage-assessment crews to power outages.",
        mixinStandardHelpOptions = true,
        versionProvider = Firstlook.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            PlanCommand.class,
            ReplayCommand.class,
            ReportCommand.class,
            InitCommand.class,
            DoctorCommand.class,
            RosterCommand.class,
            ResyncCommand.class,
            TopicsCommand.class,
            DeadLettersCommand.class,
            AuditCommand.class,
            TokenCommand.class,
            AutoComplete.GenerateCompletion.class
        })
public final class Firstlook {
    private Firstlook() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    /** The whole command, for running in process. Subcommands print through its writers. */
    public static CommandLine commandLine() {
        var commandLine = new CommandLine(new Firstlook())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true))
                .setErr(new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true))
                .setParameterExceptionHandler(Firstlook::badUsage)
                .setExecutionExceptionHandler(Firstlook::failed);
        commandLine
                .getCommandSpec()
                .usageMessage()
                .footer(
                        "%nExamples:",
                        "  firstlook demo",
                        "  firstlook plan --tickets tickets.csv --crews crews.csv",
                        "  firstlook replay --tickets tickets.csv --crews crews.csv --out report",
                        "  firstlook doctor --config firstlook.yaml && firstlook run --config firstlook.yaml");
        return commandLine;
    }

    private static int badUsage(ParameterException fault, String[] args) {
        CommandLine command = fault.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("firstlook: " + fault.getMessage());
        if (args.length == 0) {
            command.usage(err);
        } else if (!UnmatchedArgumentException.printSuggestions(fault, err)) {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    private static int failed(Exception fault, CommandLine command, ParseResult unused) {
        PrintWriter err = command.getErr();
        err.println("firstlook: " + Objects.requireNonNullElseGet(fault.getMessage(), fault::toString));
        if (System.getenv("FIRSTLOOK_DEBUG") != null) {
            fault.printStackTrace(err);
        }
        return fault instanceof UsageException || fault instanceof UnusableFile ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Firstlook.class.getPackage().getImplementationVersion();
            return new String[] {"firstlook " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}

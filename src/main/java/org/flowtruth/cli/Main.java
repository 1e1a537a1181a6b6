package org.flowtruth.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.flowtruth.cli.compare.CompareCommand;
import org.flowtruth.cli.compare.RunCommand;
import org.flowtruth.cli.scenario.ExportCommand;
import org.flowtruth.cli.scenario.GenerateCommand;
import org.flowtruth.cli.scenario.ImportCommand;
import org.flowtruth.cli.search.CalibrateCommand;
import org.flowtruth.cli.search.ExplainCommand;
import org.flowtruth.cli.search.HuntCommand;
import org.flowtruth.cli.search.ShrinkCommand;
import org.flowtruth.cli.setup.CompletionCommand;
import org.flowtruth.cli.setup.DoctorCommand;
import org.flowtruth.cli.setup.ModelsCommand;
import org.flowtruth.cli.setup.Ns3Command;
import org.flowtruth.cli.setup.SchemaCommand;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.study.FilterCommand;
import org.flowtruth.cli.study.PlotCommand;
import org.flowtruth.cli.study.StudyCommand;
import org.flowtruth.cli.traffic.ArrivalsCommand;
import org.flowtruth.cli.traffic.TrafficCommand;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Version;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code flowtruth} command: picks the subcommand, and turns faults into exit statuses. */
@Command(
    name = "flowtruth",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Release.class,
    description = "Tries to prove flow-level TCP models wrong, against ns-3.",
    footer = {"", "Each command has its own --help, with an example."})
public final class Main {
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          RunCommand.class,
          CompareCommand.class,
          StudyCommand.class,
          PlotCommand.class,
          HuntCommand.class,
          ShrinkCommand.class,
          ExplainCommand.class,
          CalibrateCommand.class,
          FilterCommand.class,
          GenerateCommand.class,
          ImportCommand.class,
          ExportCommand.class,
          ArrivalsCommand.class,
          TrafficCommand.class,
          ModelsCommand.class,
          Ns3Command.class,
          DoctorCommand.class,
          SchemaCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    System.exit(execute(writer(FileDescriptor.out, false), writer(FileDescriptor.err, true), args));
  }

  private static PrintWriter writer(FileDescriptor descriptor, boolean flushEachLine) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8),
            1 << 16),
        flushEachLine);
  }

  static int execute(PrintWriter out, PrintWriter err, String... args) {
    int status;
    try {
      status = commandLine(needed(args)).setOut(out).setErr(err).execute(args);
    } catch (OutOfMemoryError e) {
      err.println("flowtruth: out of memory; give Java more, as with FLOWTRUTH_JAVA_OPTS=-Xmx8g");
      status = ExitCode.RUN_FAILED;
    }
    if (out.checkError() && status == ExitCode.DONE) {
      err.println("flowtruth: standard output could not be written in full");
      status = ExitCode.RUN_FAILED;
    }
    err.flush();
    return status;
  }

  /** Building a command costs reflection, so only the one that is named is built. */
  private static List<Class<? extends Subcommand>> needed(String... args) {
    for (Class<? extends Subcommand> command : COMMANDS) {
      if (args.length > 0
          && command != CompletionCommand.class
          && command.getAnnotation(Command.class).name().equals(args[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static CommandLine commandLine(List<Class<? extends Subcommand>> commands) {
    CommandLine line = new CommandLine(new Main());
    commands.forEach(line::addSubcommand);
    return line.registerConverter(Rate.class, quantity(Rate::parse))
        .registerConverter(Time.class, quantity(Time::parse))
        .registerConverter(Size.class, quantity(Size::parse))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> badUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> fault(e, command.getErr()));
  }

  private static <T> CommandLine.ITypeConverter<T> quantity(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (InputException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    };
  }

  private static int badUsage(ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    List<String> close =
        e instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : new ArrayList<>();
    String hint = close.isEmpty() ? "" : "did you mean " + close.get(0) + "? Or ";
    e.getCommandLine()
        .getErr()
        .println("flowtruth: " + e.getMessage() + "; " + hint + "see " + command + " --help");
    return ExitCode.BAD_INPUT;
  }

  private static int fault(Exception e, PrintWriter err) {
    if (e instanceof InputException || e instanceof InvalidPathException) {
      err.println("flowtruth: " + e.getMessage());
      return ExitCode.BAD_INPUT;
    }
    if (e instanceof UncheckedIOException
        || e instanceof IOException
        || e instanceof RunException) {
      err.println("flowtruth: " + e.getMessage());
    } else {
      err.println("flowtruth: this is a fault of ours; please report it with the lines below");
      e.printStackTrace(err);
    }
    return ExitCode.RUN_FAILED;
  }

  /** Supplies {@code --version}. */
  static final class Release implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"flowtruth " + Version.current()};
    }
  }
}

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
import org.flowtruth.format.DecimalMarks;
import org.flowtruth.format.Version;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;

/** The {@code flowtruth} command: picks the subcommand, and turns faults into exit statuses. */
@Command(
    name = "flowtruth",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Release.class,
    description = "Tries to prove flow-level TCP models wrong, against ns-3.",
    footer = {"", "Each command has its own --help, with an example."})
public final class Main {
  /** Commands that serve one task, as the help lists them. */
  private record Task(String heading, List<Class<? extends Subcommand>> commands) {}

  private static final List<Task> TASKS =
      List.of(
          new Task(
              "Make scenarios",
              List.of(GenerateCommand.class, ImportCommand.class, ExportCommand.class)),
          new Task(
              "Score models",
              List.of(
                  ModelsCommand.class,
                  RunCommand.class,
                  CompareCommand.class,
                  StudyCommand.class,
                  PlotCommand.class)),
          new Task(
              "Find and mend a model's faults",
              List.of(
                  HuntCommand.class,
                  ShrinkCommand.class,
                  ExplainCommand.class,
                  CalibrateCommand.class)),
          new Task(
              "Look at scenarios and traffic",
              List.of(FilterCommand.class, ArrivalsCommand.class, TrafficCommand.class)),
          new Task(
              "Set up",
              List.of(
                  DoctorCommand.class,
                  Ns3Command.class,
                  SchemaCommand.class,
                  CompletionCommand.class)));
  private static final List<Class<? extends Subcommand>> COMMANDS =
      TASKS.stream().flatMap(task -> task.commands.stream()).toList();
  private static final int NAME_COLUMNS = 14;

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
    line.getHelpSectionMap().remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Main::commandsByTask);
    return line.registerConverter(Rate.class, quantity(Rate::parse))
        .registerConverter(Time.class, quantity(Time::parse))
        .registerConverter(Size.class, quantity(Size::parse))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> badUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> fault(e, command.getErr()));
  }

  private static String commandsByTask(Help help) {
    StringBuilder text = new StringBuilder();
    for (Task task : TASKS) {
      Help.TextTable table =
          Help.TextTable.forColumns(
              help.colorScheme(),
              new Help.Column(NAME_COLUMNS, 2, Help.Column.Overflow.SPAN),
              new Help.Column(
                  help.commandSpec().usageMessage().width() - NAME_COLUMNS,
                  0,
                  Help.Column.Overflow.WRAP));
      table.indentWrappedLines = 0;
      for (Class<? extends Subcommand> type : task.commands) {
        Command command = type.getAnnotation(Command.class);
        table.addRowValues(command.name(), command.description()[0]);
      }
      text.append('\n').append(task.heading).append(":\n").append(table);
    }
    return text.toString();
  }

  private static <T> CommandLine.ITypeConverter<T> quantity(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(DecimalMarks.alone(text));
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

package org.flowtruth.cli.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.report.draw.Look;
import picocli.CommandLine.Option;

/** The option that says how figures look. */
final class StyleOptions {
  @Option(
      names = "--style",
      paramLabel = "FILE|KEY=VALUE",
      description =
          "A style file, or one choice such as font=serif, labels.lv08=SimGrid or axes.mean_log_err.max=1; may be repeated.")
  List<String> choices = new ArrayList<>();

  Look over(Look base) {
    Look look = base;
    for (String choice : choices) {
      look =
          choice.contains("=") && !Files.exists(Path.of(choice))
              ? look.with(choice)
              : look.with(Path.of(choice));
    }
    return look;
  }
}

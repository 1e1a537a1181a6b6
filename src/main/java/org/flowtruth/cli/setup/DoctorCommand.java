package org.flowtruth.cli.setup;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Ns3Options;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.engine.RunException;
import org.flowtruth.ns3.Ns3Checkup;
import org.flowtruth.ns3.Requirement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "doctor",
    description = "Say what this machine lacks and how to get it; build and try the ns-3 worker.",
    footer = {"", "Example:", "  flowtruth doctor --ns3-prefix ~/ns-3.43"})
public final class DoctorCommand extends Subcommand {
  @Mixin Ns3Options ns3;

  @Override
  public Integer call() {
    List<Requirement> all = new ArrayList<>(Ns3Checkup.of(ns3.settings(err())));
    all.add(Requirement.probe("fonts", DoctorCommand::fonts));
    for (Requirement each : all) {
      String state = each.met() ? "ok" : each.optional() ? "optional" : "MISSING";
      out().println(String.format(Locale.ROOT, "%-9s %-9s %s", state, each.name(), each.detail()));
    }
    return all.stream().anyMatch(Requirement::isMissing) ? ExitCode.RUN_FAILED : ExitCode.DONE;
  }

  private static String fonts() {
    String mend = "; on Debian: apt-get install default-jre fontconfig fonts-dejavu-core";
    try {
      FontRenderContext context = new FontRenderContext(null, false, false);
      if (new Font(Font.SANS_SERIF, Font.PLAIN, 12).getStringBounds("x", context).isEmpty()) {
        throw new RunException("figures need a font" + mend);
      }
      return "figures can be drawn";
    } catch (LinkageError | InternalError | NullPointerException e) {
      // These are how Java reports a headless-only install, and one without fonts.
      throw new RunException("figures need a font and the full Java runtime" + mend, e);
    }
  }
}

package org.flowtruth.truth.slurm;

import java.util.List;
import java.util.regex.Pattern;
import org.flowtruth.scenario.InputException;

/**
 * How a study uses Slurm.
 *
 * @param sbatchOptions passed to {@code sbatch} as they are, one word each
 * @param packSeconds short runs share a task up to this estimated time
 */
public record SlurmSettings(List<String> sbatchOptions, double packSeconds) {
  // With these, tasks could not be found again, or would not do their runs.
  private static final Pattern RESERVED_LETTER = Pattern.compile("(?s)-[HOQsv]*[aDMWhV].*");
  private static final List<String> RESERVED =
      List.of(
          "--array",
          "--chdir",
          "--clusters",
          "--wait",
          "--wrap",
          "--test-only",
          "--uid",
          "--help",
          "--usage",
          "--version");

  public SlurmSettings {
    sbatchOptions = List.copyOf(sbatchOptions);
    for (String option : sbatchOptions) {
      if (!option.matches("(?s)--?[A-Za-z].*") || option.matches("(?s)[^=]*\\s.*")) {
        throw new InputException(
            "--sbatch",
            "\"" + option + "\" is not one option",
            "repeat --sbatch for each, as in --sbatch=--time=2:00:00 --sbatch=--mem=1G");
      }
      // sbatch takes any start of a long option for the whole.
      String name = option.replaceFirst("(?s)=.*", "");
      if (RESERVED_LETTER.matcher(option).matches()
          || RESERVED.stream().anyMatch(word -> word.startsWith(name))) {
        throw new InputException(
            "--sbatch",
            option + " would keep the study from following its jobs",
            "leave it out; to choose a cluster, set SLURM_CLUSTERS");
      }
    }
    if (!(packSeconds >= 0)) {
      throw new InputException("--pack", "the time is negative", "give one such as 120s");
    }
  }
}

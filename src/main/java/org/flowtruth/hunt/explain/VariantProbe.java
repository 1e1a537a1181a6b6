package org.flowtruth.hunt.explain;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;

/** Congestion controls that compete unlike their own kind, or behave unlike NewReno. */
final class VariantProbe extends Probe {
  /** Takes {@code MIXED_VARIANTS} or {@code CONGESTION_CONTROL}. */
  VariantProbe(Cause cause) {
    super(cause);
  }

  /** Those of the flow and its rivals, its own first. */
  private static List<Tcp.Variant> variants(Suspect suspect) {
    return Stream.concat(Stream.of(suspect.flow()), suspect.rivals().stream())
        .filter(suspect.scenario()::isTcp)
        .map(suspect.scenario()::variant)
        .distinct()
        .toList();
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    List<Tcp.Variant> variants = variants(suspect);
    String names = variants.stream().map(Spelling::of).collect(Collectors.joining(" and "));
    return cause() == Cause.MIXED_VARIANTS
        ? Optional.of(names + " compete").filter(text -> variants.size() > 1)
        : Optional.of("the flow and its rivals run " + names)
            .filter(text -> variants.stream().anyMatch(one -> one != Tcp.Variant.NEWRENO));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Tcp.Variant variant =
        cause() == Cause.MIXED_VARIANTS ? variants(suspect).get(0) : Tcp.Variant.NEWRENO;
    Scenario alike = Edits.withVariant(suspect.scenario(), variant);
    return experiment(suspect, symptom, "with " + Spelling.of(variant) + " alone", alike, lab);
  }
}

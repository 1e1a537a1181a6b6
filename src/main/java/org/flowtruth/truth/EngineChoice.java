package org.flowtruth.truth;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.model.Model;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An engine as the user named it, checked as far as can be without looking for an ns-3.
 *
 * @param model null for an ns-3
 */
public record EngineChoice(String text, @Nullable Model model) {
  public static final EngineChoice NS3 = new EngineChoice("ns3", null);

  /** {@code models} resolves any name that is not of ns-3. */
  public static EngineChoice of(String text, Function<String, Model> models) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (Ns3Settings.namesNs3(plain)) {
      return new EngineChoice(plain, null);
    }
    return new EngineChoice(
        plain.equals(LeanTruth.NAME) ? plain : text.strip(), models.apply(text));
  }

  /** Refuses an empty list, and a name that is in it twice. */
  public static List<EngineChoice> checked(List<EngineChoice> choices) {
    Set<TruthName> names = new HashSet<>();
    for (EngineChoice choice : choices) {
      if (!names.add(choice.name())) {
        throw new InputException("", "\"" + choice.text + "\" is named twice", "keep one");
      }
    }
    if (names.isEmpty()) {
      throw new InputException("", "no engine is named", "give one, such as ns3");
    }
    return choices;
  }

  public TruthName name() {
    return TruthName.of(text);
  }

  public boolean isNs3() {
    return model == null;
  }

  /** Starts nothing yet; throws if there is no such ns-3. */
  public TruthEngine open(Ns3Settings settings) {
    if (model == null) {
      return new Ns3Truth(text, settings);
    }
    return text.equals(LeanTruth.NAME) ? new LeanTruth() : new InProcessTruth(model);
  }
}

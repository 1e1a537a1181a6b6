package org.flowtruth.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;

/** A checked value for each parameter of a model. */
public final class Parameters {
  private final Map<String, String> values = new LinkedHashMap<>();

  /** Fills in the defaults; throws {@link InputException} for an unknown name or a bad value. */
  public Parameters(List<Parameter> declared, Map<String, String> given) {
    for (Parameter parameter : declared) {
      String text = given.getOrDefault(parameter.name(), parameter.defaultText());
      if (parameter instanceof Parameter.Choice choice) {
        text = Spelling.keyword(text, choice.words());
      }
      parameter.check(text);
      values.put(parameter.name(), text);
    }
    for (String name : given.keySet()) {
      if (!values.containsKey(name)) {
        throw new InputException(
            "",
            "unknown parameter \"" + name + "\"",
            values.isEmpty() ? "the model has none" : Spelling.advice(name, values.keySet()));
      }
    }
  }

  public String word(String name) {
    String text = values.get(name);
    if (text == null) {
      throw new IllegalArgumentException("the model does not declare " + name);
    }
    return text;
  }

  public double number(String name) {
    return Double.parseDouble(word(name));
  }

  public boolean flag(String name) {
    return Boolean.parseBoolean(word(name));
  }

  /** Every value, in the order of declaration. */
  public Map<String, String> asText() {
    return Collections.unmodifiableMap(values);
  }
}

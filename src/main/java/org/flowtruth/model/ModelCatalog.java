package org.flowtruth.model;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Parameters;
import org.flowtruth.format.ParameterFile;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;

/**
 * Turns a user's text into a model: {@code name}, {@code name:key=value}, a parameter file that
 * ends in {@code .json}, or {@code exec:PATH}.
 */
public final class ModelCatalog {
  private static final String EXEC = "exec:";
  private static final String FILE_KEY = "params";
  private static final Time DEFAULT_EXEC_LIMIT = new Time(60);

  private final Map<String, ModelProvider> providers = new LinkedHashMap<>();
  private final Time execLimit;

  /** Our models, and those in the user's jars. */
  public ModelCatalog(List<Path> jars, Time execLimit) {
    this.execLimit = execLimit;
    ClassLoader ours = ModelCatalog.class.getClassLoader();
    load(ours, "the class path");
    for (Path jar : jars) {
      int before = providers.size();
      ClassLoader loader = new URLClassLoader(new URL[] {url(jar)}, ours);
      load(loader, jar.toString());
      if (providers.size() == before) {
        throw new InputException(
            jar.toString(),
            "the jar offers no model",
            "list its class in META-INF/services/" + ModelProvider.class.getName());
      }
    }
  }

  /** The models on the class path. */
  public static ModelCatalog standard() {
    return new ModelCatalog(List.of(), DEFAULT_EXEC_LIMIT);
  }

  private static URL url(Path jar) {
    try {
      if (Files.exists(jar)) {
        return jar.toUri().toURL();
      }
      throw new InputException(jar.toString(), "no such jar", "check the path");
    } catch (MalformedURLException e) {
      throw new InputException(jar.toString(), "not a usable path", "move the jar");
    }
  }

  private void load(ClassLoader loader, String place) {
    try {
      for (ModelProvider provider : ServiceLoader.load(ModelProvider.class, loader)) {
        ModelProvider known = providers.putIfAbsent(provider.name(), provider);
        if (known != null && known.getClass() != provider.getClass()) {
          throw new InputException(
              place, "a second model is named \"" + provider.name() + "\"", "rename it");
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          place,
          "a model cannot be loaded: " + e.getMessage(),
          "build it for Java 17 against this release");
    }
  }

  public Collection<ModelProvider> providers() {
    return Collections.unmodifiableCollection(providers.values());
  }

  /** The provider of a bare name. */
  public ModelProvider provider(String name) {
    ModelProvider provider = providers.get(Spelling.keyword(name, providers.keySet()));
    if (provider == null) {
      throw new InputException(
          "", "unknown model \"" + name + "\"", Spelling.advice(name, providers.keySet()));
    }
    return provider;
  }

  /** Whether the text names a program, which a study may run only with the user's leave. */
  public static boolean isProgram(String text) {
    return text.strip().startsWith(EXEC);
  }

  /** Resolves paths against the working directory. */
  public Model resolve(String text) {
    return resolve(text, Path.of(""));
  }

  /** Throws {@link InputException}, with the text as its place, unless it names a model. */
  public Model resolve(String text, Path baseDirectory) {
    String label = text.strip();
    try {
      if (isProgram(label)) {
        Path program = baseDirectory.resolve(label.substring(EXEC.length())).toAbsolutePath();
        return new Model(label, EXEC + program, new ProgramEngine(program, execLimit));
      }
      ParameterFile given =
          label.endsWith(".json") && !label.contains("=")
              ? ParameterFile.read(baseDirectory.resolve(label))
              : parse(label, baseDirectory);
      ModelProvider provider = provider(given.model());
      Parameters parameters = new Parameters(provider.parameters(), given.values());
      StringBuilder resolved = new StringBuilder(provider.name());
      parameters
          .asText()
          .forEach((key, value) -> resolved.append(':').append(key).append('=').append(value));
      Engine engine = provider.create(parameters);
      return new Model(
          label,
          resolved.toString(),
          given
              .fitted()
              .<Engine>map(fitted -> new CalibratedEngine(engine, fitted))
              .orElse(engine));
    } catch (InputException e) {
      throw e.within("model \"" + label + "\"");
    }
  }

  /** Resolves several, refusing one that is named twice. */
  public List<Model> resolveAll(List<String> texts, Path baseDirectory) {
    List<Model> models = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (String text : texts) {
      Model model = resolve(text, baseDirectory);
      if (!labels.add(model.label())) {
        throw new InputException(
            "model \"" + model.label() + "\"", "it is named twice", "keep one");
      }
      models.add(model);
    }
    return models;
  }

  private static ParameterFile parse(String label, Path baseDirectory) {
    String[] parts = label.split(":", -1);
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      if (pair.length != 2) {
        throw new InputException("", "\"" + parts[i] + "\" has no value", "write name:key=value");
      }
      if (values.put(pair[0], pair[1]) != null) {
        throw new InputException("", "\"" + pair[0] + "\" is set twice", "keep one");
      }
    }
    String file = values.remove(FILE_KEY);
    if (file != null) {
      ParameterFile stored = ParameterFile.read(baseDirectory.resolve(file));
      if (!stored.model().equals(parts[0])) {
        throw new InputException(
            file,
            "these are parameters of " + stored.model(),
            "use that model, or calibrate this one");
      }
      stored.values().forEach(values::putIfAbsent);
      return new ParameterFile(parts[0], values, stored.fitted());
    }
    return new ParameterFile(parts[0], values);
  }
}

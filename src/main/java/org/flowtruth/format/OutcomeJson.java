package org.flowtruth.format;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;

/**
 * Outcomes, and records that hold them, as JSON that reads back to the same bits. The keys are the
 * records' components, so renaming one changes a stored format; a test pins them.
 */
public enum OutcomeJson {
  WHOLE(new GsonBuilder()),
  /** Leaves out the time series, which are most of the bytes, in writing and in reading. */
  WITHOUT_SERIES(
      new GsonBuilder()
          .registerTypeAdapter(
              TypeToken.getParameterized(List.class, Series.class).getType(), new NoSeries()));

  @SuppressWarnings("ImmutableEnumChecker") // Gson is immutable, but not annotated so.
  private final Gson gson;

  OutcomeJson(GsonBuilder builder) {
    gson =
        builder
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .setStrictness(Strictness.STRICT)
            .disableHtmlEscaping()
            .registerTypeAdapter(double[].class, new Samples())
            .create();
  }

  /** One line of JSON. */
  public String text(Record value) {
    return gson.toJson(value);
  }

  /** The same, for a file. */
  public TextFiles.Content content(Record value) {
    return out -> gson.toJson(value, out);
  }

  /** Throws {@link JsonParseException} for text that {@link #text} did not write. */
  public Outcome parse(String text) {
    return parse(text, Outcome.class);
  }

  /** Throws {@link JsonParseException} for text that {@link #text} did not write. */
  public <T extends Record> T parse(String text, Class<T> type) {
    return parse(new StringReader(text), type);
  }

  public <T extends Record> T parse(Reader text, Class<T> type) {
    T value;
    try {
      value = gson.fromJson(text, type);
    } catch (RuntimeException e) {
      // Gson wraps a record constructor's refusal in a bare RuntimeException.
      throw new JsonParseException("not a stored " + type.getSimpleName(), e);
    }
    if (value == null) {
      throw new JsonParseException("the text is empty");
    }
    return value;
  }

  /** Spares reflection and boxing on the longest arrays, and writes whole numbers short. */
  private static final class Samples extends TypeAdapter<double[]> {
    @Override
    public void write(JsonWriter out, double[] values) throws IOException {
      out.beginArray();
      for (double value : values) {
        if (Double.compare(value, (double) (long) value) == 0) {
          out.value((long) value);
        } else {
          out.value(value);
        }
      }
      out.endArray();
    }

    @Override
    public double[] read(JsonReader in) throws IOException {
      double[] values = new double[64];
      int count = 0;
      in.beginArray();
      while (in.hasNext()) {
        if (count == values.length) {
          values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = in.nextDouble();
      }
      in.endArray();
      return Arrays.copyOf(values, count);
    }
  }

  private static final class NoSeries extends TypeAdapter<List<Series>> {
    @Override
    public void write(JsonWriter out, List<Series> series) throws IOException {
      out.beginArray().endArray();
    }

    @Override
    public List<Series> read(JsonReader in) throws IOException {
      in.skipValue();
      return List.of();
    }
  }
}

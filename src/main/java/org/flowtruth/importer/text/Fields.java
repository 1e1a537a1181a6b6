package org.flowtruth.importer.text;

import java.util.function.Function;
import org.flowtruth.format.CsvTable;

/** The named values of one edge, node or flow, whether in a table's row or in attributes. */
public interface Fields {
  String text(String name);

  /** Parses a value, and places any fault at it. */
  <T> T read(String name, Function<String, T> parser);

  static Fields of(Element element) {
    return new Fields() {
      @Override
      public String text(String name) {
        return element.get(name, "").strip();
      }

      @Override
      public <T> T read(String name, Function<String, T> parser) {
        return element.read(name, value -> parser.apply(value.strip()));
      }
    };
  }

  static Fields of(CsvTable.Row row) {
    return new Fields() {
      @Override
      public String text(String name) {
        return row.text(name);
      }

      @Override
      public <T> T read(String name, Function<String, T> parser) {
        return row.quantity(name, parser);
      }
    };
  }
}

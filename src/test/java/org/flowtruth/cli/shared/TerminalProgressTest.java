package org.flowtruth.cli.shared;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TerminalProgressTest {
  @Test
  void theBarShowsTheTimeLeft() {
    assertThat(TerminalProgress.render("ns-3", 0.25, "1/8 runs", 60))
        .isEqualTo("ns-3 [######------------------] 25% 1/8 runs, 3 min left");
  }

  @Test
  void onlyATerminalSeesTheBar() {
    assertThat(show(false)).isEqualTo("a note\n");
    assertThat(show(true)).contains("50% 1/2 runs", "a note\n").endsWith("\r\u001b[K");
  }

  private static String show(boolean terminal) {
    StringWriter text = new StringWriter();
    try (TerminalProgress progress = new TerminalProgress(new PrintWriter(text), terminal)) {
      progress.begin("ns-3", 8);
      progress.advance(4, "1/2 runs");
      progress.note("a note");
    }
    return text.toString();
  }
}

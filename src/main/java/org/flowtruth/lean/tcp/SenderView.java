package org.flowtruth.lean.tcp;

/** What a congestion control can see of its connection. */
record SenderView(FlowContext context, Scoreboard board, RoundTrips roundTrips) {
  long now() {
    return context.fabric().clock.now();
  }
}

package org.flowtruth.lean.tcp;

import org.flowtruth.lean.meter.FlowCounts;
import org.flowtruth.lean.net.Ticks;

/** Tells a flow's meter and its member what one connection delivers. */
final class Books {
  private final Application application;
  private final FlowCounts meter;
  private final long opened;
  private long connected = Ticks.NEVER;
  private long lastDelivery;
  private long deliveredBytes;
  private long windowBytes;
  private boolean closed;

  Books(Application application, FlowCounts meter, long now) {
    this.application = application;
    this.meter = meter;
    opened = now;
    lastDelivery = now;
  }

  void connected(long now) {
    connected = now;
  }

  void window(long now, long bytes) {
    if (bytes != windowBytes && !closed) {
      meter.windowChanged(now, bytes - windowBytes);
      windowBytes = bytes;
    }
  }

  void delivered(long now, long allBytes, boolean complete) {
    application.received(meter.delivered(now, allBytes - deliveredBytes));
    deliveredBytes = allBytes;
    meter.waited(lastDelivery, now);
    lastDelivery = now;
    if (complete) {
      meter.transferFinished(opened, now);
      close(now);
      application.transferEnded(true);
    }
  }

  void gaveUp(long now) {
    if (!closed) {
      meter.gaveUp(opened, now, connected != Ticks.NEVER);
      close(now);
      application.transferEnded(false);
    }
  }

  void cutShort(long now) {
    if (!closed) {
      meter.transferUnfinished(opened, now);
      close(now);
    }
  }

  private void close(long now) {
    meter.waited(lastDelivery, now);
    meter.wasConnected(connected, now);
    window(now, 0);
    closed = true;
  }
}

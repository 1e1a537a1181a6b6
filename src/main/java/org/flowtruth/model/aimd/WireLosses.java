package org.flowtruth.model.aimd;

import java.util.random.RandomGenerator;
import org.flowtruth.model.shared.dynamic.PacketView;

/** The packets of one flow that lossy links corrupt: a Poisson process over the packets sent. */
interface WireLosses {
  /** How many of these packets are lost. */
  int among(double packets);

  static WireLosses of(PacketView view, int flow, RandomGenerator random) {
    double survives = 1;
    for (int channel : view.route(flow)) {
      survives *= 1 - view.wireLoss(channel);
    }
    if (survives == 1) {
      return packets -> 0;
    }
    double share = 1 - survives;
    return new WireLosses() {
      private double untilNext = random.nextExponential();

      @Override
      public int among(double packets) {
        int losses = 0;
        for (untilNext -= share * packets; untilNext < 0; untilNext += random.nextExponential()) {
          losses++;
        }
        return losses;
      }
    };
  }
}

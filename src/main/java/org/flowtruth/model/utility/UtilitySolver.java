package org.flowtruth.model.utility;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.RateSolver;
import org.flowtruth.model.utility.Program.Demand;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** Mice and datagrams take their load first; the other flows share the rest by their utility. */
final class UtilitySolver implements RateSolver, RateSolver.Queues {
  /** The factorisation is dense: this many rows take 200 MB. */
  private static final int MOST_ROWS = 5000;

  private final Scenario scenario;
  private final UtilityModel model;
  private final Usage[] usages;
  private final double[] members;
  private final double[] rates;
  private final Limit[] limits;
  private final double[] capacities;
  private final double[] loads;
  private final double[] prices;
  private @Nullable String objection;

  UtilitySolver(Scenario scenario, UtilityModel model) {
    this.scenario = scenario;
    this.model = model;
    usages = new Usage[scenario.flows().size()];
    Arrays.setAll(usages, f -> Usage.of(scenario, f, model));
    members = new double[usages.length];
    rates = new double[usages.length];
    limits = new Limit[usages.length];
    Arrays.fill(limits, Limit.DEMAND);
    Network network = scenario.network();
    capacities = new double[network.channelCount()];
    Arrays.setAll(capacities, c -> network.capacityBps(c) / (8.0 * scenario.tcp().mssBytes()));
    loads = new double[capacities.length];
    prices = new double[capacities.length];
  }

  boolean isLossyAndElastic(int flow) {
    return usages[flow].elastic() && usages[flow].loss() > 0;
  }

  /** What the model could not represent, if that is why a solve failed. */
  Optional<String> objection() {
    return Optional.ofNullable(objection);
  }

  /** A channel's Lagrange multiplier, which with the rates proves the solution optimal. */
  double price(int channel) {
    return prices[channel];
  }

  @Override
  public void setActive(int flow, boolean active) {
    members[flow] = active ? scenario.flows().get(flow).count() : 0;
  }

  @Override
  public boolean solve() {
    Arrays.fill(loads, 0);
    Arrays.fill(prices, 0);
    for (int f : activeFlows(false)) {
      carry(f, usages[f].rate());
    }
    double[] free = new double[loads.length];
    for (int c = 0; c < free.length; c++) {
      free[c] = capacities[c] - loads[c];
      if (!(free[c] > 0)) {
        objection = "udp or mice alone fill " + scenario.network().label(c);
        return false;
      }
    }
    int[] elastic = activeFlows(true);
    ProgramReduction reduction =
        new ProgramReduction(
            Arrays.stream(elastic).mapToObj(f -> usages[f]).toArray(Usage[]::new),
            Arrays.stream(elastic).mapToDouble(f -> members[f]).toArray(),
            free);
    if (reduction.rowCount() > MOST_ROWS) {
      objection = reduction.rowCount() + " shared links can fill; the solver takes " + MOST_ROWS;
      return false;
    }
    Program program = reduction.program(model.utility());
    InteriorPoint optimum = new InteriorPoint(program);
    if (!optimum.solve()) {
      return false;
    }
    for (int row = 0; row < reduction.rowCount(); row++) {
      prices[reduction.rowChannel(row)] = optimum.prices()[row];
    }
    for (int i = 0; i < elastic.length; i++) {
      Demand demand = program.demands()[i];
      double price = demand.toll() + demand.along(optimum.prices());
      settle(elastic[i], optimum.rates()[i], demand, price, reduction.ceilingChannel(i));
    }
    return true;
  }

  private int[] activeFlows(boolean elastic) {
    return IntStream.range(0, usages.length)
        .filter(f -> members[f] > 0 && usages[f].elastic() == elastic)
        .toArray();
  }

  private void carry(int flow, double rate) {
    rates[flow] = rate;
    Usage usage = usages[flow];
    for (int i = 0; i < usage.channels().length; i++) {
      loads[usage.channels()[i]] += members[flow] * usage.uses()[i] * rate;
    }
  }

  /** Puts a rate that is at a bound exactly there, as an interior point never is. */
  private void settle(int flow, double rate, Demand demand, double price, int ceilingChannel) {
    double surplus = model.utility().slope(rate, demand.delaySeconds()) - price;
    boolean atCeiling = rate >= demand.ceiling() * (1 - 2 * InteriorPoint.TOLERANCE);
    boolean pricedOut =
        model.utility().slope(0, demand.delaySeconds()) < price * (1 - 2 * InteriorPoint.TOLERANCE);
    carry(flow, pricedOut ? 0 : atCeiling ? demand.ceiling() : rate);
    Usage usage = usages[flow];
    int dearest = 0;
    double dearestCharge = 0;
    for (int i = 0; i < usage.channels().length; i++) {
      int channel = usage.channels()[i];
      if (atCeiling && channel == ceilingChannel) {
        prices[channel] = Math.max(0, surplus) / usage.uses()[i];
        dearest = i;
        break;
      }
      double wireLoss = i < usage.dataHops() ? scenario.network().link(channel).loss() : 0;
      double charge = usage.uses()[i] * prices[channel] + wireLoss;
      if (charge > dearestCharge) {
        dearest = i;
        dearestCharge = charge;
      }
    }
    int channel = usage.channels()[dearest];
    Limit link = dearest < usage.dataHops() ? Limit.link(channel) : Limit.acks(channel);
    limits[flow] = atCeiling && ceilingChannel < 0 ? Limit.WINDOW : link;
  }

  @Override
  public double goodputBps(int flow) {
    return rates[flow] * usages[flow].goodputBits();
  }

  @Override
  public Limit limit(int flow) {
    return limits[flow];
  }

  @Override
  public double startDelaySeconds(int flow) {
    boolean sized = scenario.flows().get(flow).traffic() instanceof Traffic.Sized;
    return sized ? model.alpha() * scenario.latencySeconds(flow) : 0;
  }

  /** Only for the utilisation, which lossy links and datagrams keep from following the goodput. */
  @Override
  public Queues queues() {
    return this;
  }

  @Override
  public double utilization(int channel) {
    return Math.min(1, loads[channel] / capacities[channel]);
  }

  @Override
  public double rttSeconds(int flow) {
    return Double.NaN;
  }

  @Override
  public double flowLoss(int flow) {
    return Double.NaN;
  }

  @Override
  public double queuePackets(int channel) {
    return Double.NaN;
  }

  @Override
  public double channelLoss(int channel) {
    return Double.NaN;
  }
}

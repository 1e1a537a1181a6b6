package org.flowtruth.model.transfers;

/**
 * A part of a window, as a stretch of fluid. Its front goes from hop to hop, and then back as an
 * ACK. Each queue stretches it by as much as the wait grows while it passes.
 */
final class Flight implements Agenda.Step {
  /** This share of a packet, or of its time, stands for none where a rate must stay finite. */
  static final double SLIVER = 1e-3;

  final Sender sender;
  final boolean resent;

  double packets;

  /** The share of a packet by which a transfer's last one is short, if it is in this flight. */
  double shortfall;

  /** The sender's count of packets sent, before this flight. */
  double position;

  double sentSeconds;
  double lengthSeconds;
  double arrivedSeconds;

  /** The longest pause that a rival's burst has torn in it. */
  double pauseSeconds;

  double marked;
  double lost;

  /** How many packets go before the first that is lost, and how many after the last. */
  double leading;

  double trailing;

  boolean acknowledged;

  /** It was sent while the receiver had a hole, and so delayed no ACK. */
  boolean followsHole;

  /** Its ACKs are the last before a loss shows. */
  boolean precedesLoss;

  /** Its next hop, counting on along the way back. */
  int hop;

  Flight(Sender sender, double packets, boolean resent, double position, double lengthSeconds) {
    this.sender = sender;
    this.packets = packets;
    this.resent = resent;
    this.position = position;
    this.lengthSeconds = lengthSeconds;
    leading = packets;
    trailing = packets;
  }

  @Override
  public void take(double nowSeconds) {
    sender.route.carry(this, nowSeconds);
  }

  void arrive(double frontSeconds) {
    arrivedSeconds = frontSeconds + lengthSeconds * Math.max(0, 1 - 1 / packets);
  }

  /** The first and the last of the lost packets end at the given shares of the flight. */
  void lose(double count, double firstShare, double lastShare) {
    double newlyLost = Math.min(count, packets - lost);
    lost += newlyLost;
    leading = Math.max(0, Math.min(Math.min(leading, packets - lost), firstShare * packets - 1));
    trailing = Math.min(Math.min(trailing, packets - lost), (1 - lastShare) * packets);
    if (acknowledged) {
      sender.hearLateLoss(this, newlyLost);
    }
  }

  /** Takes off the packets before the first loss, as a flight of their own. */
  Flight takeLeading() {
    double seconds = lengthSeconds * leading / (packets - lost);
    Flight front = new Flight(sender, leading, resent, position, seconds);
    front.sentSeconds = sentSeconds;
    front.pauseSeconds = pauseSeconds;
    front.precedesLoss = true;
    front.marked = Math.min(marked, leading);
    marked -= front.marked;
    sentSeconds += seconds;
    position += leading;
    packets -= leading;
    lengthSeconds = Math.max(SLIVER * seconds, lengthSeconds - seconds);
    leading = 0;
    return front;
  }
}

package org.flowtruth.ns3.process;

/** A run that ended without a result. Its worker is not used again. */
public final class WorkerFault extends Exception {
  private final boolean worthRetrying;

  private WorkerFault(String message, boolean worthRetrying) {
    super(message);
    this.worthRetrying = worthRetrying;
  }

  /** A crash or a hang, which the machine may have caused. */
  static WorkerFault passing(String message) {
    return new WorkerFault(message, true);
  }

  static WorkerFault lasting(String message) {
    return new WorkerFault(message, false);
  }

  public boolean isWorthRetrying() {
    return worthRetrying;
  }
}

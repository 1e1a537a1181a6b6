package org.flowtruth.ns3.process;

import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.DoubleConsumer;
import org.flowtruth.ns3.Ns3Settings;
import org.zeromq.ZMQ;

/** At most {@code jobs} workers, started when first needed, and given to runs in turn. */
public final class WorkerPool implements AutoCloseable {
  private static final int SPARE_SOCKETS = 1024;

  private final Path binary;
  private final Ns3Settings settings;
  private final Semaphore turns;
  private final ZMQ.Context context = ZMQ.context(1);
  private final Deque<WorkerProcess> idle = new ArrayDeque<>();
  private final List<WorkerProcess> all = new ArrayList<>();
  private volatile boolean closed;

  public WorkerPool(Path binary, Ns3Settings settings) {
    this.binary = binary;
    this.settings = settings;
    turns = new Semaphore(settings.jobs(), true);
    // A closed socket is counted until JeroMQ has reaped it.
    context.setMaxSockets(settings.jobs() + SPARE_SOCKETS);
    context.setNotificationExceptionHandler(
        (thread, fault) -> {
          // JeroMQ's threads now and then signal a socket that has just been reaped.
          if (!(fault.getCause() instanceof ClosedChannelException)) {
            settings.notices().accept("ZeroMQ reports " + fault);
          }
        });
  }

  /** The result's text, after at most one retry on a new worker. */
  public String run(String request, DoubleConsumer progress) throws WorkerFault {
    try {
      turns.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw WorkerFault.lasting("the run was interrupted");
    }
    try {
      return attempt(take(false), request, progress);
    } catch (WorkerFault fault) {
      if (!fault.isWorthRetrying()) {
        throw fault;
      }
      settings.notices().accept("retrying an ns-3 run: " + fault.getMessage());
      return attempt(take(true), request, progress);
    } finally {
      turns.release();
    }
  }

  private String attempt(WorkerProcess worker, String request, DoubleConsumer progress)
      throws WorkerFault {
    boolean healthy = false;
    try {
      String result = Conversation.hold(context, worker, request, settings, progress);
      healthy = true;
      return result;
    } catch (WorkerFault fault) {
      worker.kill();
      if (closed || Thread.currentThread().isInterrupted()) {
        throw WorkerFault.lasting("the run was interrupted");
      }
      String words = worker.lastWords();
      String message = fault.getMessage() + (words.isEmpty() ? "" : "; its stderr: " + words);
      throw fault.isWorthRetrying() ? WorkerFault.passing(message) : WorkerFault.lasting(message);
    } finally {
      giveBack(worker, healthy);
    }
  }

  private synchronized WorkerProcess take(boolean fresh) throws WorkerFault {
    if (closed) {
      throw WorkerFault.lasting("the ns-3 engine is closed");
    }
    // One that died while idle costs no run its retry.
    idle.removeIf(worker -> !worker.isAlive());
    all.removeIf(worker -> !worker.isAlive());
    if (!fresh && !idle.isEmpty()) {
      return idle.pop();
    }
    WorkerProcess worker = WorkerProcess.start(binary);
    all.add(worker);
    return worker;
  }

  private void giveBack(WorkerProcess worker, boolean healthy) {
    if (!healthy) {
      worker.kill();
      return;
    }
    synchronized (this) {
      idle.push(worker);
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      all.forEach(WorkerProcess::kill);
    }
    // Each run sees its worker dead and closes its socket, for which the context would wait.
    turns.acquireUninterruptibly(settings.jobs());
    boolean interrupted = Thread.interrupted();
    context.term();
    turns.release(settings.jobs());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}

package org.flowtruth.task;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.flowtruth.engine.RunException;

/** Work on several threads whose results arrive in order, with only a few held at any time. */
public final class InOrder {
  private static final int AHEAD_PER_THREAD = 4;

  private InOrder() {}

  /** Gives {@code work(0)}, {@code work(1)}, ... to the consumer, on the caller's thread. */
  public static <T> void forEach(
      int count, int threads, IntFunction<T> work, Consumer<T> consumer) {
    ExecutorService pool = daemons(threads);
    try {
      Deque<Future<T>> ahead = new ArrayDeque<>();
      int next = 0;
      while (next < count || !ahead.isEmpty()) {
        while (next < count && ahead.size() < AHEAD_PER_THREAD * threads) {
          int index = next++;
          ahead.add(pool.submit(() -> work.apply(index)));
        }
        consumer.accept(await(ahead.remove()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  public static ExecutorService daemons(int threads) {
    return Executors.newFixedThreadPool(
        threads,
        task -> {
          Thread thread = new Thread(task, "flowtruth-task");
          thread.setDaemon(true);
          return thread;
        });
  }

  /** The result, or the task's own exception. */
  public static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException(
          "interrupted; the finished runs are stored, and the same command resumes", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException fault) {
        throw fault;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e);
    }
  }
}

package org.flowtruth.lean.queue;

import java.util.ArrayDeque;
import java.util.Deque;
import org.flowtruth.lean.net.Packets;
import org.flowtruth.lean.net.Site;
import org.flowtruth.scenario.QueueDisc;
import org.jspecify.annotations.Nullable;

/** A CoDel for each stream, served by deficit round robin with new streams first: RFC 8290. */
final class FqCoDel implements Discipline {
  // A prime, as streams are numbered in turn and those of one channel come at even steps.
  private static final int BUCKETS = 1021;
  private static final int MOST_DROPPED_AT_ONCE = 64;

  private final Site site;
  private final QueueDisc.FqCoDel spec;
  private final @Nullable Bucket[] buckets = new Bucket[BUCKETS];
  private final Deque<Bucket> fresh = new ArrayDeque<>();
  private final Deque<Bucket> old = new ArrayDeque<>();
  private int size;

  private final class Bucket {
    final CoDel queue = new CoDel(site, Integer.MAX_VALUE, spec.target(), spec.interval());
    int deficitBytes;
    boolean listed;
  }

  FqCoDel(Site site, QueueDisc.FqCoDel spec) {
    this.site = site;
    this.spec = spec;
  }

  @Override
  public void enqueue(int packet, long now) {
    int slot = site.packets().stream[packet].id % BUCKETS;
    Bucket bucket = buckets[slot];
    if (bucket == null) {
      bucket = new Bucket();
      buckets[slot] = bucket;
    }
    bucket.queue.enqueue(packet, now);
    if (!bucket.listed) {
      bucket.listed = true;
      bucket.deficitBytes = site.fullPacketBytes();
      fresh.add(bucket);
    }
    if (++size > spec.limitPackets()) {
      halve(fattest(old, fattest(fresh, bucket.queue)), now);
    }
  }

  @Override
  public int size() {
    return size;
  }

  private static CoDel fattest(Deque<Bucket> list, CoDel soFar) {
    CoDel fattest = soFar;
    for (Bucket bucket : list) {
      if (bucket.queue.backlogBytes() > fattest.backlogBytes()) {
        fattest = bucket.queue;
      }
    }
    return fattest;
  }

  private void halve(CoDel queue, long now) {
    long half = queue.backlogBytes() / 2;
    for (int i = 0; i < MOST_DROPPED_AT_ONCE && queue.backlogBytes() > half; i++) {
      site.channel().drop(queue.poll(), now);
      size--;
    }
  }

  @Override
  public int dequeue(long now) {
    while (!fresh.isEmpty() || !old.isEmpty()) {
      Deque<Bucket> list = fresh.isEmpty() ? old : fresh;
      Bucket bucket = list.getFirst();
      if (bucket.deficitBytes <= 0) {
        bucket.deficitBytes += site.fullPacketBytes();
        old.add(list.removeFirst());
        continue;
      }
      int before = bucket.queue.size();
      int packet = bucket.queue.dequeue(now);
      size -= before - bucket.queue.size();
      if (packet != Packets.NONE) {
        bucket.deficitBytes -= site.packets().wireBytes[packet];
        return packet;
      }
      // A new stream passes through the old list, or it could keep its priority for ever.
      boolean wasFresh = !fresh.isEmpty();
      list.removeFirst();
      bucket.listed = wasFresh;
      if (wasFresh) {
        old.add(bucket);
      }
    }
    return Packets.NONE;
  }
}

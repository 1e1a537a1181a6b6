package org.flowtruth.ns3.process;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.flowtruth.format.JsonLine;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** One run over ZeroMQ, with a port and a token of its own. One thread makes, holds and ends it. */
final class Conversation {
  private static final int POLL_MILLIS = 100;
  private static final long MAX_FRAME_BYTES = 2L << 20;
  private static final int MAX_RESULT_BYTES = 1 << 30;
  private static final int MAX_HEADER_BYTES = 1024;
  private static final int FRAMES = 3;
  private static final SecureRandom TOKENS = new SecureRandom();
  private static final Gson GSON = new Gson();

  private record Header(
      int protocol,
      @Nullable String token,
      @Nullable String type,
      @SerializedName("simulated_s") double simulatedSeconds,
      long steps,
      double fraction) {}

  private final ZMQ.Socket socket;
  private final String token;
  private final String request;
  private final Deadlines deadlines;
  private final DoubleConsumer progress;
  private final ByteArrayOutputStream result = new ByteArrayOutputStream();

  private Conversation(
      ZMQ.Socket socket, String request, Ns3Settings settings, DoubleConsumer progress) {
    this.socket = socket;
    this.request = request;
    this.progress = progress;
    deadlines = new Deadlines(settings);
    byte[] secret = new byte[16];
    TOKENS.nextBytes(secret);
    token = HexFormat.of().formatHex(secret);
  }

  /** Has the worker run the request, and returns the result's text. */
  static String hold(
      ZMQ.Context context,
      WorkerProcess worker,
      String request,
      Ns3Settings settings,
      DoubleConsumer progress)
      throws WorkerFault {
    ZMQ.Socket socket = context.socket(SocketType.ROUTER);
    try {
      socket.setLinger(0);
      socket.setMaxMsgSize(MAX_FRAME_BYTES);
      socket.setReceiveTimeOut(POLL_MILLIS);
      socket.bind("tcp://127.0.0.1:*");
      return new Conversation(socket, request, settings, progress).awaitResult(worker);
    } catch (ZMQException e) {
      throw WorkerFault.passing("the socket to the worker failed: " + e);
    } finally {
      // An interrupt can make JeroMQ hang in close.
      boolean interrupted = Thread.interrupted();
      socket.close();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private String awaitResult(WorkerProcess worker) throws WorkerFault {
    worker.beginRun(socket.getLastEndpoint(), token);
    long lastNanos = System.nanoTime();
    while (!Thread.currentThread().isInterrupted()) {
      List<byte[]> frames = receive();
      if (frames.size() == FRAMES && handle(frames.get(0), frames.get(1), frames.get(2))) {
        worker.endRun();
        return result.toString(StandardCharsets.UTF_8);
      }
      if (!worker.isAlive()) {
        throw WorkerFault.passing("the worker ended with status " + worker.exitStatus());
      }
      long nowNanos = System.nanoTime();
      deadlines.tick((nowNanos - lastNanos) / 1e9);
      lastNanos = nowNanos;
    }
    throw WorkerFault.lasting("the run was interrupted");
  }

  private List<byte[]> receive() {
    List<byte[]> frames = new ArrayList<>();
    byte[] frame = socket.recv();
    while (frame != null) {
      if (frames.size() <= FRAMES) {
        frames.add(frame);
      }
      frame = socket.hasReceiveMore() ? socket.recv() : null;
    }
    return frames;
  }

  /** Says whether the result is whole. */
  private boolean handle(byte[] peer, byte[] headerBytes, byte[] body) throws WorkerFault {
    Header header = authentic(headerBytes);
    if (header == null) {
      send(peer, "refused", "wrong token");
      return false;
    }
    if (header.protocol != Ns3Protocol.VERSION) {
      String reason =
          "the worker speaks protocol " + header.protocol + ", not " + Ns3Protocol.VERSION;
      send(peer, "refused", reason);
      throw WorkerFault.lasting(reason);
    }
    switch (String.valueOf(header.type)) {
      case "hello" -> send(peer, "request", request);
      case "progress" -> {
        deadlines.heartbeat(header.simulatedSeconds, header.steps);
        progress.accept(header.fraction);
      }
      case "part" -> {
        if (result.size() + body.length > MAX_RESULT_BYTES) {
          throw WorkerFault.lasting("the result passes 1 GiB; raise measure.sampleInterval");
        }
        result.writeBytes(body);
        deadlines.advanced();
      }
      case "done" -> {
        return true;
      }
      default -> throw WorkerFault.lasting("the worker sent a message of type " + header.type);
    }
    return false;
  }

  private @Nullable Header authentic(byte[] bytes) {
    if (bytes.length > MAX_HEADER_BYTES) {
      return null;
    }
    try {
      Header header = GSON.fromJson(new String(bytes, StandardCharsets.UTF_8), Header.class);
      return header != null
              && header.token != null
              && MessageDigest.isEqual(utf8(token), utf8(header.token))
          ? header
          : null;
    } catch (JsonParseException e) {
      return null;
    }
  }

  private void send(byte[] peer, String type, String body) {
    JsonLine header = new JsonLine().number("protocol", Ns3Protocol.VERSION).text("type", type);
    socket.sendMore(peer);
    socket.sendMore(utf8(header.toString()));
    socket.send(utf8(body));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}

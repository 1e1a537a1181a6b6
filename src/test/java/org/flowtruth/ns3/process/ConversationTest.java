package org.flowtruth.ns3.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.JsonValue;
import org.flowtruth.ns3.Ns3Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** The orchestrator's side of the protocol, against a worker that the test plays. */
@Timeout(120)
class ConversationTest {
  private final ZMQ.Context context = ZMQ.context(1);
  private final WorkerProcess process = mock(WorkerProcess.class);
  private final List<String> heard = new CopyOnWriteArrayList<>();
  private final List<Double> fractions = new ArrayList<>();
  private CompletableFuture<?> played = CompletableFuture.completedFuture(null);

  private String hold(BiConsumer<ZMQ.Socket, String> script) throws WorkerFault {
    when(process.isAlive()).thenReturn(true);
    CountDownLatch over = new CountDownLatch(1);
    doAnswer(
            call -> {
              String endpoint = call.getArgument(0);
              String token = call.getArgument(1);
              played = CompletableFuture.runAsync(() -> play(endpoint, token, script, over));
              return null;
            })
        .when(process)
        .beginRun(anyString(), anyString());
    try {
      return Conversation.hold(context, process, "work", Ns3Settings.defaults(), fractions::add);
    } finally {
      over.countDown();
      played.join();
    }
  }

  private void play(
      String endpoint, String token, BiConsumer<ZMQ.Socket, String> script, CountDownLatch over) {
    assertThat(endpoint).startsWith("tcp://127.0.0.1:");
    try (ZMQ.Socket socket = context.socket(SocketType.DEALER)) {
      socket.setLinger(0);
      socket.setHandshakeIvl(2000);
      socket.connect(endpoint);
      script.accept(socket, token);
      over.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void say(ZMQ.Socket socket, int protocol, String token, String type, String body) {
    JsonLine header = new JsonLine().number("protocol", protocol).text("token", token);
    socket.sendMore(header.text("type", type).number("fraction", 0.5).toString());
    socket.send(body);
  }

  private void listen(ZMQ.Socket socket) {
    heard.add(JsonValue.parse(socket.recvStr(), "header").get("type").asString());
    heard.add(socket.recvStr());
  }

  @AfterEach
  void close() {
    context.term();
  }

  @Test
  void aWrongTokenGetsNoRequestAndCannotSpoilTheResult() throws WorkerFault {
    String result =
        hold(
            (socket, token) -> {
              say(socket, 1, "0".repeat(token.length()), "hello", "");
              listen(socket);
              say(socket, 1, token, "hello", "");
              listen(socket);
              say(socket, 1, token, "progress", "");
              say(socket, 1, token, "part", "gen");
              say(socket, 1, "", "part", "forged");
              say(socket, 1, "", "done", "");
              socket.sendMore("not JSON");
              socket.send("");
              socket.send("one frame");
              say(socket, 1, token, "part", "uine");
              say(socket, 1, token, "done", "");
            });
    assertThat(heard).containsExactly("refused", "wrong token", "request", "work");
    assertThat(result).isEqualTo("genuine");
    assertThat(fractions).containsExactly(0.5);
    verify(process).endRun();
  }

  @Test
  void anotherProtocolIsRefusedForGood() {
    assertThatThrownBy(() -> hold((socket, token) -> say(socket, 2, token, "hello", "")))
        .hasMessage("the worker speaks protocol 2, not 1")
        .matches(fault -> !((WorkerFault) fault).isWorthRetrying());
  }
}

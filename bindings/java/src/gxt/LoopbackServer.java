package gxt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * As much HTTP as a trade window needs, on 127.0.0.1 and behind a secret address. The JDK's own server is missing from
 * some games' runtimes, and can be bounded only by properties of the whole process.
 */
final class LoopbackServer {
  interface Handler {
    /** {@code path} is what follows the secret address. */
    Reply respond(String method, String path, String body) throws IOException, InterruptedException;
  }

  private static final int MAX_CONNECTIONS = 32;
  private static final int MAX_HEAD = 16 << 10;
  private static final int MAX_BODY = 1 << 20;
  /** For the whole of a request, and again for its response, however slowly either drips. */
  private static final int PATIENCE_SECONDS = 10;

  private final ServerSocket listener = new ServerSocket(0, 64, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
  private final String host = "127.0.0.1:" + listener.getLocalPort();
  private final String secretPath = String.format("/%048x/", new BigInteger(192, new SecureRandom()));
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
  private final ScheduledThreadPoolExecutor deadlines = new ScheduledThreadPoolExecutor(1, LoopbackServer::thread);
  private final Handler handler;

  LoopbackServer(Handler handler) throws IOException {
    this.handler = handler;
  }

  void start() {
    thread(this::accept).start();
  }

  String url() {
    return "http://" + host + secretPath;
  }

  void close() {
    closeQuietly(listener);
    deadlines.shutdownNow();
    connections.forEach(LoopbackServer::closeQuietly);
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "GXT window");
    thread.setDaemon(true);
    return thread;
  }

  private static void closeQuietly(AutoCloseable socket) {
    try {
      socket.close();
    } catch (Exception alreadyGone) {
      // Nothing more can be done with it.
    }
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket socket = listener.accept();
        if (connections.size() >= MAX_CONNECTIONS) socket.close();
        else if (connections.add(socket)) thread(() -> serve(socket)).start();
      } catch (IOException stopped) {
        // The listener was closed, or a client left before it was accepted.
      }
    }
  }

  private Future<?> closeLater(Socket socket) {
    return deadlines.schedule(() -> closeQuietly(socket), PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  private void serve(Socket socket) {
    try {
      Future<?> deadline = closeLater(socket);
      InputStream input = new BufferedInputStream(socket.getInputStream());
      Reply reply = replyTo(input, deadline);
      closeLater(socket);
      reply.writeTo(socket.getOutputStream());
      // Closing with input unread would reset the connection, and lose the response.
      socket.shutdownOutput();
      for (byte[] rest = new byte[4096]; input.read(rest) >= 0; ) continue;
    } catch (IOException | InterruptedException | RejectedExecutionException gone) {
      // The client is gone or too slow, or the window is closed.
    } finally {
      closeQuietly(socket);
      connections.remove(socket);
    }
  }

  private Reply replyTo(InputStream input, Future<?> deadline) throws IOException, InterruptedException {
    String head = readHead(input);
    if (head == null) return Reply.error(431, "too large: the request's headers");
    List<String> lines = Arrays.asList(head.split("\r\n", -1));
    String[] start = lines.get(0).split(" ");
    // With Host in the check, a name that another site points at loopback gets nothing.
    boolean isOurs = start.length == 3 && knowsSecret(start[1]) && valuesOf("Host", lines).equals(Arrays.asList(host))
        && valuesOf("Origin", lines).stream().allMatch(("http://" + host)::equals);
    if (!isOurs) return Reply.NOT_FOUND;

    String length = "0" + String.join(",", valuesOf("Content-Length", lines));
    if (!valuesOf("Transfer-Encoding", lines).isEmpty() || !length.matches("\\d{1,18}")) {
      return Reply.error(411, "invalid request: a body needs one Content-Length");
    }
    if (Long.parseLong(length) > MAX_BODY) return Reply.error(413, "too large: the request is over 1 MiB");
    byte[] body = new byte[Integer.parseInt(length)];
    new DataInputStream(input).readFully(body);
    deadline.cancel(false);
    return handler.respond(start[0], start[1].substring(secretPath.length()), new String(body, UTF_8));
  }

  /** Null if it is too long. */
  private static String readHead(InputStream input) throws IOException {
    StringBuilder head = new StringBuilder();
    for (int lastFour = 0; lastFour != 0x0d0a0d0a; ) {
      int next = input.read();
      if (next < 0) throw new EOFException();
      if (head.append((char) next).length() > MAX_HEAD) return null;
      lastFour = lastFour << 8 | next;
    }
    return head.toString();
  }

  private static List<String> valuesOf(String name, List<String> lines) {
    return lines.stream().skip(1).filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
        .map(line -> line.substring(name.length() + 1).trim()).collect(Collectors.toList());
  }

  /** It takes as long wherever the first wrong character is. */
  private boolean knowsSecret(String path) {
    byte[] secret = secretPath.getBytes(UTF_8);
    return MessageDigest.isEqual(secret, Arrays.copyOf(path.getBytes(UTF_8), secret.length));
  }
}

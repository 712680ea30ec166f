package gxt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * A whole trade window, in the player's browser and on the game's real inventory. The game runs every call, so the key
 * never reaches the browser. Close the window when the save closes.
 */
public final class TradeWindow implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 3;
  private static final Reply PAUSED = Reply.error(503, "the game is paused or busy, so nothing was done");

  private final Trader trader;
  private final Executor gameThread;
  private final WindowOptions options;
  private final LoopbackServer server;
  /** The Ids in the catalog, and those that were held. No other Id, such as a stranger's, reaches the game's icon. */
  private final Set<String> knownIds = ConcurrentHashMap.newKeySet();
  private Path browserFolder;
  private volatile boolean isClosed;

  private TradeWindow(Trader trader, Executor gameThread, WindowOptions options) throws IOException {
    this.trader = Objects.requireNonNull(trader, "trader");
    this.gameThread = Objects.requireNonNull(gameThread, "gameThread");
    this.options = Objects.requireNonNull(options, "options");
    server = new LoopbackServer(this::respond);
  }

  /**
   * Serves the window on this machine alone. Then call {@link #show}, or give the player {@link #getUrl} as a link.
   *
   * @param gameThread runs each request where the game's inventory may be used. If that takes over three seconds, the
   *     window says that the game is paused, and the request is never run
   * @throws UncheckedIOException if no port can be opened
   */
  public static TradeWindow open(Trader trader, Executor gameThread, WindowOptions options) {
    try {
      TradeWindow window = new TradeWindow(trader, gameThread, options);
      window.server.start();
      return window;
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  /** The window's address. It is a secret, since whoever has it can trade as the player. */
  public String getUrl() {
    return server.url();
  }

  /** Opens the window in the player's browser, and gives false if none could be started. */
  public synchronized boolean show() {
    if (isClosed) return false;
    try {
      // Other users can read a command line, so the browser gets a private file that leads to the address.
      if (browserFolder == null) browserFolder = Files.createTempDirectory("gxt-window-");
      String page = "<!doctype html><meta http-equiv=\"refresh\" content=\"0;url=" + getUrl() + "\">";
      Path file = Files.write(browserFolder.resolve("open.html"), page.getBytes(UTF_8));
      // Not java.awt.Desktop, which a game that runs headless cannot use.
      String opener = Platform.IS_WINDOWS ? "explorer" : Platform.IS_MAC ? "open" : "xdg-open";
      new ProcessBuilder(opener, file.toString()).inheritIO().start();
      return true;
    } catch (IOException noBrowser) {
      return false;
    }
  }

  /** Frees the port and the threads. No request starts after this. */
  @Override
  public synchronized void close() {
    isClosed = true;
    server.close();
    if (browserFolder != null) Platform.remove(browserFolder);
  }

  private Reply respond(String method, String path, String body) throws IOException, InterruptedException {
    if (method.equals("POST")) return inGame(() -> call(path, body));
    if (!method.equals("GET")) return Reply.NOT_FOUND;
    if (path.isEmpty()) return new Reply(200, "text/html; charset=utf-8", Platform.resource("window.html"));
    if (path.equals("game")) return inGame(this::describe);
    if (!path.startsWith("icon/")) return Reply.NOT_FOUND;
    try {
      String id = URLDecoder.decode(path.substring("icon/".length()).replace("+", "%2B"), "UTF-8");
      return inGame(() -> iconOf(id));
    } catch (IllegalArgumentException badEscape) {
      return Reply.NOT_FOUND;
    }
  }

  private Reply inGame(Supplier<Reply> task) throws InterruptedException {
    // Only one side takes the request: the game that runs it, or this thread that gives it up.
    AtomicBoolean isTaken = new AtomicBoolean();
    CompletableFuture<Reply> reply = new CompletableFuture<>();
    try {
      gameThread.execute(() -> {
        if (!isClosed && !isTaken.getAndSet(true)) complete(reply, task);
      });
      return reply.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException | ExecutionException | RejectedExecutionException late) {
      return isTaken.getAndSet(true) ? reply.join() : PAUSED;
    }
  }

  private static void complete(CompletableFuture<Reply> reply, Supplier<Reply> task) {
    try {
      reply.complete(task.get());
    } catch (RuntimeException refusal) {
      reply.complete(Reply.error(422, Objects.toString(refusal.getMessage(), "The game refused this.")));
    } finally {
      // After an Error, which is the game's to handle.
      reply.complete(Reply.error(422, "The game failed."));
    }
  }

  private Reply describe() {
    Object have = trader.holdings();
    for (Object items : Arrays.asList(have, options.catalog)) {
      if (items instanceof List) ((List<?>) items).forEach(item -> knownIds.add(((Item) item).getId()));
    }
    Map<String, Object> game = Json.fields("title", options.title, "have", have, "saved", options.saved.getAsBoolean());
    game.put("catalog", options.catalog);
    game.put("reclaim_wait", reclaimWait());
    return Reply.json(200, Json.write(game));
  }

  private Reply iconOf(String id) {
    if (knownIds.isEmpty()) describe();
    byte[] picture = knownIds.contains(id) ? options.icon.apply(id) : null;
    return picture == null ? Reply.NOT_FOUND : new Reply(200, "image/png", picture);
  }

  private Reply call(String name, String body) {
    Map<String, Object> outcome = trader.windowCall(name, body, reclaimWait());
    boolean holdsBack = outcome.containsKey("unsaved_body") && !options.saved.getAsBoolean();
    return Reply.json(((Number) outcome.get("status")).intValue(), (String) outcome.get(holdsBack ? "unsaved_body" : "body"));
  }

  private Long reclaimWait() {
    return options.reclaimWait == null ? null : options.reclaimWait.getSeconds();
  }
}

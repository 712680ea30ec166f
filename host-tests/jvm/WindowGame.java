import gxt.Game;
import gxt.Item;
import gxt.Step;
import gxt.TradeWindow;
import gxt.Trader;
import gxt.WindowOptions;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Scanner;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A game with a trade window that a test can pause and make save late. It takes a line such as "paused true". */
public final class WindowGame implements Game {
  private final Thread gameThread = Thread.currentThread();
  private boolean isPaused;
  private boolean savesLate;
  private boolean isSaved = true;
  private int steps;
  private String state;

  @Override
  public List<Item> have() {
    if (Thread.currentThread() != gameThread) throw new IllegalStateException("a hook ran on another thread");
    return Collections.singletonList(Item.of("potion", 99));
  }

  @Override
  public void apply(Step step) {
    if (step.getExpect().stream().anyMatch(item -> item.getId().equals("unheard-of"))) {
      throw new IllegalArgumentException("This game has no such item.");
    }
    steps++;
    state = step.getState();
    isSaved = !savesLate;
  }

  @Override
  public String stored() {
    return state;
  }

  public static void main(String[] args) throws InterruptedException {
    new WindowGame().play();
  }

  private void play() throws InterruptedException {
    Queue<Runnable> requests = new ConcurrentLinkedQueue<>();
    WindowOptions options = new WindowOptions().catalog(have()).icon(id -> id.equals("potion") ? null : new byte[1]).saved(() -> isSaved);
    TradeWindow window = TradeWindow.open(Trader.open("seller", this), requests::add, options);
    System.out.println(window.getUrl());

    Queue<String> lines = new ConcurrentLinkedQueue<>();
    Thread reader = new Thread(() -> new Scanner(System.in).useDelimiter("\n").forEachRemaining(lines::add));
    for (reader.start(); reader.isAlive(); Thread.sleep(5)) {
      while (!isPaused && !requests.isEmpty()) requests.remove().run();
      String line = lines.poll();
      if (line == null) continue;
      if (line.startsWith("paused")) isPaused = line.endsWith("true");
      if (line.startsWith("saves late")) savesLate = line.endsWith("true");
      if (line.equals("close")) window.close();
      isSaved |= !line.equals("steps");
      System.out.println(steps);
    }
  }
}

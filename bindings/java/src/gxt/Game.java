package gxt;

import java.io.IOException;
import java.util.List;

/** What a trader needs of one save. The methods run on the thread that calls the trader, and must not call it again. */
public interface Game {
  /** What the player holds now. */
  List<Item> have();

  /**
   * Takes a step's Remove out, puts its Add in and stores its State, all in one save, before it returns. To refuse the
   * step, it changes nothing and throws. A {@link TradeWindow} shows the player that exception's message.
   */
  void apply(Step step) throws IOException;

  /**
   * The state that the save holds now, or null if it has none yet. Every call starts from it, so two traders on one save
   * cannot pay twice. A step fails if this does not give its state once {@link #apply} has returned.
   */
  String stored();
}

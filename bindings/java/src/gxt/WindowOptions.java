package gxt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** What a trade window knows of its game. Every function in it runs on the game's thread. */
public final class WindowOptions {
  String title = "GXT";
  List<Item> catalog;
  Function<String, byte[]> icon = id -> null;
  BooleanSupplier saved = () -> true;
  Duration reclaimWait;

  /** Options with no catalog and no icons, for a game whose steps are on disk at once. */
  public WindowOptions() {}

  /** The game's name. */
  public WindowOptions title(String title) {
    this.title = title;
    return this;
  }

  /** The game's items, by Id and DisplayName. The window searches them for prices, and marks any other Id. */
  public WindowOptions catalog(Collection<Item> catalog) {
    this.catalog = new ArrayList<>(catalog);
    return this;
  }

  /** Gives an item's picture as a PNG, or null. It is asked only for an Id that is in the catalog or held. */
  public WindowOptions icon(Function<String, byte[]> icon) {
    this.icon = icon;
    return this;
  }

  /** Says whether the last step is on disk. While it is not, the window holds back all that could be sent. */
  public WindowOptions saved(BooleanSupplier saved) {
    this.saved = saved;
    return this;
  }

  /** Lets the player take a withdrawn order's items back after this long. Two friends can then duplicate an item. */
  public WindowOptions reclaimWait(Duration reclaimWait) {
    this.reclaimWait = reclaimWait;
    return this;
  }
}

package gxt;

import java.util.List;
import java.util.Map;

/** One exchange in an order. */
public final class TradeRequest extends Struct {
  TradeRequest(Map<String, Object> fields) {
    super(fields);
  }

  /** The order's writer gives {@code offered}, and gets {@code wanted}. The trader gives the request an id. */
  public static TradeRequest of(List<Item> offered, List<Item> wanted) {
    return new TradeRequest(frozen("Offered", offered, "Wanted", wanted));
  }

  /** A copy with this id. */
  public TradeRequest withId(String id) {
    return new TradeRequest(with("Id", id));
  }

  /** A copy with this {@link Json} value as its Data. */
  public TradeRequest withData(Object data) {
    return new TradeRequest(with("Data", data));
  }

  /** The id by which an answer accepts it. It may be null until the order is made. */
  public String getId() {
    return text("Id");
  }

  /** What the order's writer gives. */
  public List<Item> getOffered() {
    return parts("Offered", Item::new);
  }

  /** What the order's writer gets. */
  public List<Item> getWanted() {
    return parts("Wanted", Item::new);
  }

  /** Any {@link Json} value, or null. */
  public Object getData() {
    return fields.get("Data");
  }
}

package gxt;

import java.util.List;
import java.util.Map;

/** One lot to bid on. */
public final class BidEntry extends Struct {
  BidEntry(Map<String, Object> fields) {
    super(fields);
  }

  /** A bid on {@code count} of a lot, at a price that the player can pay. */
  public static BidEntry of(String lotId, long count) {
    return new BidEntry(frozen("id", lotId, "count", count));
  }

  /** A copy with this as its whole payment. */
  public BidEntry paying(List<Item> payment) {
    return new BidEntry(with("pay", payment));
  }
}

package gxt;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one player proposes to another. */
public final class TradeOrder extends Struct {
  TradeOrder(Map<String, Object> fields) {
    super(fields);
  }

  /** An order of which the other side may take any requests. */
  public static TradeOrder of(TradeRequest... requests) {
    return new TradeOrder(frozen("Requests", Arrays.asList(requests), "AllOrNothing", false));
  }

  /** A copy of which the other side must take every request or none. */
  public TradeOrder allOrNothing() {
    return new TradeOrder(with("AllOrNothing", true));
  }

  /** A copy with this note. */
  public TradeOrder withNote(String note) {
    return new TradeOrder(with("Note", note));
  }

  /** Its exchanges. */
  public List<TradeRequest> getRequests() {
    return parts("Requests", TradeRequest::new);
  }

  /** Whether the other side must take every request or none. */
  public boolean isAllOrNothing() {
    return flag("AllOrNothing");
  }

  /** The writer's note, which binds nobody. */
  public Optional<String> getNote() {
    return optionalText("Note");
  }
}

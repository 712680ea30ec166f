package gxt;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One of the player's trades. */
public final class Trade extends Struct {
  Trade(Map<String, Object> fields) {
    super(fields);
  }

  /** How far a trade has come. */
  public enum Status { OPEN, ACCEPTED, DECLINED, SETTLED, RECLAIMED }

  /** The trade's id. */
  public String getId() {
    return text("id");
  }

  /** True if the player wrote the order, and false if they answered it. */
  public boolean isOwnOrder() {
    return "seller".equals(text("side"));
  }

  /** The other side's id. */
  public Optional<String> getContact() {
    return optionalText("contact");
  }

  /** The other side's name. */
  public String getName() {
    return text("name");
  }

  /** How far it has come. */
  public Status getStatus() {
    return choice("status", Status.class).get();
  }

  /** What the player gave or would give. An old trade no longer says. */
  public Optional<List<Item>> getGive() {
    return part("items", items -> new Trade(items).parts("give", Item::new));
  }

  /** What the player got or would get. An old trade no longer says. */
  public Optional<List<Item>> getReceive() {
    return part("items", items -> new Trade(items).parts("receive", Item::new));
  }

  /** The whole order, which shows what was declined too. */
  public Optional<TradeOrder> getOrder() {
    return part("order", TradeOrder::new);
  }

  /** An open order or the player's answer, as chat messages. */
  public List<String> getSend() {
    return texts("send");
  }

  /** When an order that has no answer yet was first withdrawn. */
  public Optional<Instant> getWithdrawnAt() {
    return time("withdrawn_at");
  }
}

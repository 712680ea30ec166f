package gxt;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One token in a pasted text. Its type says which other methods give anything; docs/trading.md has them all. */
public final class Found extends Struct {
  Found(Map<String, Object> fields) {
    super(fields);
  }

  /** What a token is. OWN is one that the player wrote, and KEY is a private key, which nobody should paste. */
  public enum Type { CARD, ORDER, ANSWER, MESSAGE, OWN, KEY, UNREADABLE }

  /** How far an order or an answer has come. */
  public enum Status { OPEN, ACCEPTED, DECLINED, SETTLED, UNKNOWN }

  /** What the token is. */
  public Type getType() {
    return choice("type", Type.class).get();
  }

  /** The token, for the trader's other calls. It is null for KEY and UNREADABLE. */
  public String getToken() {
    return text("token");
  }

  /** For an order: the token with any withdrawal of it. Give this to {@link Trader#answer}. */
  public Optional<String> getText() {
    return optionalText("text");
  }

  /** Who signed it. */
  public Optional<Person> getFrom() {
    return part("from", Person::new);
  }

  /** The id of a message, or of an order's or an answer's trade. */
  public Optional<String> getId() {
    return optionalText("id");
  }

  /** How far an order or an answer has come. */
  public Optional<Status> getStatus() {
    return choice("status", Status.class);
  }

  /** Why the token, its listing or its bid cannot be read. */
  public Optional<String> getError() {
    return optionalText(fields.containsKey("bid_error") ? "bid_error" : getType() == Type.CARD ? "listing_error" : "error");
  }

  /** Whether more of an unreadable token may follow in the next chat message. */
  public boolean isCut() {
    return flag("cut");
  }

  /** The {@link Json} value of a message, or a card's meta. */
  public Object getPayload() {
    return fields.get(getType() == Type.CARD ? "meta" : "payload");
  }

  /** The id of the message that this one answers. */
  public Optional<String> getParent() {
    return optionalText("parent");
  }

  /** The id of the order that this message withdraws. */
  public Optional<String> getWithdraws() {
    return optionalText("withdraws");
  }

  /** The listing on a card. */
  public Optional<Listing> getListing() {
    return part("listing", Listing::new);
  }

  /** Whether that listing is past its end. */
  public boolean hasEnded() {
    return flag("ended");
  }

  /** The ids of the player's bids on that listing which have no answer yet. */
  public List<String> getOpenBids() {
    return texts("open_bids");
  }

  /** For each lot of that listing: the places of the prices that the player can pay. */
  public List<List<Integer>> getPayable() {
    return listOf(fields.get("payable"), lot -> listOf(lot, place -> ((Number) place).intValue()));
  }

  /** The order. */
  public Optional<TradeOrder> getOrder() {
    return part("order", TradeOrder::new);
  }

  /** Whether the order's writer asks for a decline. */
  public boolean isWithdrawn() {
    return flag("withdrawn");
  }

  /** The id of the player's listing, if the order is a bid. */
  public Optional<String> getBidListing() {
    return part("bid", bid -> (String) bid.get("listing"));
  }

  /** For a bid: whether each request is fair now. */
  public List<Verdict> getVerdicts() {
    return part("bid", bid -> new Found(bid).parts("requests", Verdict::new)).orElse(Collections.emptyList());
  }

  /** The ids of the requests that were taken. */
  public List<String> getAccepted() {
    return texts("accepted");
  }

  /** For an order that was answered before: that answer again. */
  public List<String> getSend() {
    return texts("send");
  }

  /** An answer's note. */
  public Optional<String> getNote() {
    return optionalText("note");
  }

  /** What settling the answer would add. */
  public List<Item> getAdd() {
    return parts("add", Item::new);
  }

  /** Whether the answer accepts an order whose items were reclaimed. */
  public boolean isLate() {
    return flag("late");
  }

  /** What settling a late answer would remove. */
  public List<Item> getRemove() {
    return parts("remove", Item::new);
  }

  /** Whether the answer says something other than the one that was settled. */
  public boolean differs() {
    return flag("differs");
  }
}

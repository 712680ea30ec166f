package gxt;

import java.util.List;
import java.util.Map;

/** The player's card, contacts, trades and listings. */
public final class Overview extends Struct {
  Overview(Map<String, Object> fields) {
    super(fields);
  }

  /** The player's public card. */
  public String getCard() {
    return text("card");
  }

  /** The player. */
  public Person getMe() {
    return part("me", Person::new).orElse(null);
  }

  /** The card as chat messages. */
  public List<String> getSend() {
    return texts("send");
  }

  /** The longest message that the chat takes. */
  public int getChatLimit() {
    return (int) whole("chat_limit");
  }

  /** The contacts. */
  public List<Person> getContacts() {
    return parts("contacts", Person::new);
  }

  /** Open orders, then finished trades, each from the newest. */
  public List<Trade> getTrades() {
    return parts("trades", Trade::new);
  }

  /** The listings, from the newest. */
  public List<OwnListing> getListings() {
    return parts("listings", OwnListing::new);
  }

  /** How full the state is, from 0 to 1. */
  public double getUsed() {
    return ((Number) fields.get("used")).doubleValue();
  }
}

package gxt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Keeps the books of one save, one step at a time. Each call that gives a {@link Step} returns after the game has applied
 * it, and only then may its Send be shown. What GXT refuses is a {@link GxtException}; what the game throws is unchanged,
 * but that an IOException becomes an UncheckedIOException.
 */
public final class Trader {
  /** What {@link Game#have} gives for a caller with no inventory, who may then offer anything. */
  public static final List<Item> UNCHECKED = Collections.unmodifiableList(new ArrayList<>());
  /** All traders take turns, since two of them may share a save. */
  private static final Object TURN = new Object();

  private final Game game;

  private Trader(Game game) {
    this.game = Objects.requireNonNull(game, "game");
  }

  /**
   * Opens the save's trader. If the save has none, makes one with a new key and this name, and has the game store it.
   *
   * @throws GxtException {@code INVALID_STATE} if the stored state is damaged
   */
  public static Trader open(String name, Game game) {
    Trader trader = new Trader(game);
    return inTurn(() -> {
      if (game.stored() == null) trader.apply(new Step(Gxt.ask("trader_new", Json.fields("name", name))));
      // So that a damaged state shows when the save is loaded.
      trader.ask("trader_read", Json.fields("text", ""));
      return trader;
    });
  }

  /** Says what each token in a pasted text is, and changes nothing. */
  public Reading read(String text) {
    return new Reading(ask("trader_read", Json.fields("text", text, "have", holdings(), "now", now())));
  }

  /** The player's card, contacts, trades and listings. */
  public Overview list() {
    return new Overview(ask("trader_list", Json.fields("now", now())));
  }

  /** Adds the person whose card or message the token is. The step's id is the contact's. */
  public Step addContact(String token) {
    return addContact(token, null);
  }

  /** Adds a contact under a name of the player's choice. */
  public Step addContact(String token, String name) {
    return take("trader_add_contact", "token", token, "name", name);
  }

  /** Notes whether the player has compared check codes with a contact. */
  public Step verifyContact(String id, boolean isVerified) {
    return take("trader_add_contact", "token", id, "verified", isVerified);
  }

  /** Changes the player's name for a contact. */
  public Step renameContact(String id, String name) {
    return take("trader_rename_contact", "id", id, "name", name);
  }

  /** Removes a contact. An open order to them can still be settled. */
  public Step removeContact(String id) {
    return take("trader_remove_contact", "id", id);
  }

  /** Makes an order for a contact, and removes all that it offers. */
  public Step offer(String contactId, TradeOrder order) {
    return trade("trader_offer", "to", contactId, "order", order);
  }

  /** Takes the requests with these ids. With none, it declines. The note may be null. */
  public Step answer(String token, Collection<String> accept, String note) {
    return trade("trader_answer", "token", token, "accept", accept, "note", note, "now", now());
  }

  /** For a person's Accept button on a bid: throws {@code INVALID_TRADE} unless all these requests are fair now. */
  public Step answerOnlyFair(String token, Collection<String> accept, String note) {
    return trade("trader_answer", "token", token, "accept", accept, "note", note, "now", now(), "only_fair", true);
  }

  /** For a shop: takes what is fair now and what the player holds, and declines the rest. */
  public Step answerFair(String token) {
    return trade("trader_answer", "token", token, "accept", "fair", "now", now());
  }

  /** Declines an order and offers its sender another trade, in one step. The note may be null. */
  public Step counter(String token, TradeOrder order, String note) {
    return trade("trader_counter", "token", token, "order", order, "note", note, "now", now());
  }

  /** Ends one of the player's orders with its answer. A second time, it throws {@code ALREADY_SETTLED}. */
  public Step settle(String token) {
    return trade("trader_settle", "token", token);
  }

  /** Posts a public listing. Nothing leaves the inventory until a bid is accepted. */
  public Step post(Listing listing) {
    return trade("trader_post", "listing", listing, "now", now());
  }

  /** Closes a listing, so that no later bid on it is fair. */
  public Step unlist(String id) {
    return take("trader_unlist", "id", id);
  }

  /** Bids on the listing in a token, and removes the payment. The note may be null. */
  public Step bid(String token, List<BidEntry> lots, String note) {
    return trade("trader_bid", "token", token, "lots", lots, "note", note, "now", now());
  }

  /** Asks the other side to decline an open order. Nothing moves until their answer is settled. */
  public Step withdraw(String id) {
    return take("trader_withdraw", "id", id, "now", now());
  }

  /** Takes a withdrawn order's items back after this long. A game that allows it lets two friends duplicate an item. */
  public Step reclaim(String id, Duration wait) {
    return take("trader_reclaim", "id", id, "now", now(), "wait", wait.getSeconds());
  }

  /** Changes the name on the player's card. The step's Send is the card. */
  public Step rename(String name) {
    return take("trader_update", "name", name);
  }

  /** Sets the {@link Json} value that the player's card shows to anyone. */
  public Step setCardData(Object data) {
    return takeWith("trader_update", () -> Collections.singletonMap("data", data));
  }

  /** Sets the longest message that the chat takes, which is 2,000 characters at first. */
  public Step setChatLimit(int characters) {
    return take("trader_update", "chat_limit", characters);
  }

  /** Takes in another state of the same key. It moves no items, so it is not for a game's saves. */
  public Step merge(String otherState) {
    return take("trader_merge", "other", otherState);
  }

  /** Writes a {@link Json} value to a contact, in reply to the message whose id is {@code parent}, which may be null. */
  public Step message(String contactId, Object payload, String parent) {
    Map<String, Object> request = Json.fields("to", contactId, "parent", parent);
    request.put("payload", payload);
    return takeWith("trader_message", () -> request);
  }

  Object holdings() {
    List<Item> items = game.have();
    return items == UNCHECKED ? "unchecked" : Objects.requireNonNull(items, "have");
  }

  /** Runs one request of a trade window, and applies its step. */
  Map<String, Object> windowCall(String name, String body, Long reclaimWait) {
    return inTurn(() -> {
      Map<String, Object> outcome = ask("window_call",
          Json.fields("name", name, "body", body, "have", holdings(), "now", now(), "reclaim_wait", reclaimWait));
      if (outcome.containsKey("step")) apply(new Step(Struct.asFields(outcome.get("step"))));
      return outcome;
    });
  }

  /** A step that needs to know what the player holds. */
  private Step trade(String export, Object... namesAndValues) {
    return takeWith(export, () -> {
      Map<String, Object> request = Json.fields(namesAndValues);
      request.put("have", holdings());
      return request;
    });
  }

  private Step take(String export, Object... namesAndValues) {
    return takeWith(export, () -> Json.fields(namesAndValues));
  }

  private Step takeWith(String export, Supplier<Map<String, Object>> request) {
    return inTurn(() -> apply(new Step(ask(export, request.get()))));
  }

  private Map<String, Object> ask(String export, Map<String, Object> fields) {
    String state = game.stored();
    if (state == null) throw new GxtException("invalid state: the save holds no state");
    Map<String, Object> request = Json.fields("state", state);
    request.putAll(fields);
    return Gxt.ask(export, request);
  }

  private Step apply(Step step) {
    try {
      game.apply(step);
    } catch (IOException error) {
      throw new UncheckedIOException("The game could not save, so nothing was done.", error);
    }
    if (isStored(step.getState())) return step;
    throw new GxtException("invalid state: apply did not store the step's state, so nothing may be sent");
  }

  /** A game may store the state in another spelling, such as with a line end. A merge with itself spells it anew. */
  private boolean isStored(String state) {
    String found = game.stored();
    return state.equals(found) || found != null && state.equals(ask("trader_merge", Json.fields("other", found)).get("state"));
  }

  private static <T> T inTurn(Supplier<T> task) {
    if (Thread.holdsLock(TURN)) throw new GxtException("invalid request: a hook cannot take another step");
    synchronized (TURN) {
      return task.get();
    }
  }

  private static long now() {
    return Instant.now().getEpochSecond();
  }
}

package gxt;

import java.util.List;
import java.util.Map;

/** One change of a save. The items and the state must reach the disk together. */
public final class Step extends Struct {
  Step(Map<String, Object> fields) {
    super(fields);
  }

  /** The trader's new state. It holds the private key, so never show or log it. */
  public String getState() {
    return text("state");
  }

  /** The id of the contact, trade, listing or message that the step concerns. */
  public String getId() {
    return text("id");
  }

  /** What leaves the inventory. */
  public List<Item> getRemove() {
    return parts("remove", Item::new);
  }

  /** What enters the inventory. It may come from a stranger. */
  public List<Item> getAdd() {
    return parts("add", Item::new);
  }

  /** The price that the step asks. Refuse the step now if the game could not take these items later. */
  public List<Item> getExpect() {
    return parts("expect", Item::new);
  }

  /** Chat messages for the player to send, once the trader's call has returned. */
  public List<String> getSend() {
    return texts("send");
  }

  /** After a merge: the ids of the trades that the two states finished differently. */
  public List<String> getConflicts() {
    return texts("conflicts");
  }
}

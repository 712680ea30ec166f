package gxt;

import java.util.Map;
import java.util.Optional;

/** The player, a contact or a stranger. */
public final class Person extends Struct {
  Person(Map<String, Object> fields) {
    super(fields);
  }

  /** The id by which the trader knows them. */
  public String getId() {
    return text("id");
  }

  /** The player's name for a contact, or the name that a stranger claims. */
  public String getName() {
    return text("name");
  }

  /** What two players compare by another channel, to know that a card is real. */
  public String getCheckCode() {
    return text("check_code");
  }

  /** Whether they are a contact. */
  public boolean isKnown() {
    return flag("known");
  }

  /** Whether the player has compared check codes with them. */
  public boolean isVerified() {
    return flag("verified");
  }

  /** The name of another contact for whom they could be taken. */
  public Optional<String> getLooksLike() {
    return optionalText("looks_like");
  }

  /** A contact's card, in an {@link Overview}. */
  public Optional<String> getCard() {
    return optionalText("card");
  }
}

package gxt;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a pasted text holds. */
public final class Reading extends Struct {
  Reading(Map<String, Object> fields) {
    super(fields);
  }

  /** Its tokens. */
  public List<Found> getFound() {
    return parts("found", Found::new);
  }

  /** Text to put before the same sender's next chat message. */
  public Optional<String> getPending() {
    return optionalText("pending");
  }
}

package gxt;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** A request that a gateway lets through, unless it has seen its id before. */
public final class Admission extends Struct {
  Admission(Map<String, Object> fields) {
    super(fields);
  }

  /** Both keys of the signer, as 128 hex digits. */
  public String getCaller() {
    return text("caller");
  }

  /** Store this until the request expires, atomically, and refuse an id that is stored already. */
  public String getId() {
    return text("id");
  }

  /** When the token expires. */
  public Instant getExpires() {
    return time("expires").get();
  }

  /** The real body of a sealed request, whose response must be sealed too. */
  public Optional<String> getSealedBody() {
    return optionalText("body");
  }
}

package gxt;

import java.time.Duration;
import java.util.Collection;
import java.util.Map;

/** Whom a gateway admits. */
public final class Gate extends Struct {
  Gate(Map<String, Object> fields) {
    super(fields);
  }

  /** A gateway with this private key, which admits every caller who signs. */
  public static Gate forAnyone(String key) {
    return new Gate(frozen("key", key, "callers", "anyone"));
  }

  /** A gateway that admits only these callers, each 128 hex digits as {@code gxt trusted-key} prints them. */
  public static Gate forCallers(String key, Collection<String> callers) {
    return new Gate(frozen("key", key, "callers", callers));
  }

  /** A copy for which a token is good this long, in place of five minutes. */
  public Gate withMaxAge(Duration maxAge) {
    return new Gate(with("max_age", maxAge.getSeconds()));
  }
}

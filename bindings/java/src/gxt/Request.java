package gxt;

import java.time.Instant;
import java.util.Base64;
import java.util.Map;

/** An HTTP request, as far as its token covers it. */
public final class Request extends Struct {
  Request(Map<String, Object> fields) {
    super(fields);
  }

  /**
   * A request with no body.
   *
   * @param audience the name that the service has configured, such as "shop"
   * @param target the path and the query, exactly as they are sent
   */
  public static Request of(String audience, String method, String target) {
    return new Request(frozen("audience", audience, "method", method, "target", target));
  }

  /** A copy with a body of text. Only such a request can be sealed. */
  public Request withBody(String text) {
    return new Request(new Request(with("body_base64", null)).with("body", text));
  }

  /** A copy with a body of any bytes. */
  public Request withBody(byte[] bytes) {
    return new Request(new Request(with("body", null)).with("body_base64", Base64.getEncoder().encodeToString(bytes)));
  }

  /** A copy that is made or checked at this time, and not at this machine's. */
  public Request at(Instant time) {
    return new Request(with("now", time.getEpochSecond()));
  }

  /** The request's fields, with those of one export. */
  Map<String, Object> and(Object... namesAndValues) {
    Map<String, Object> all = Json.fields(namesAndValues);
    all.put("now", Instant.now().getEpochSecond());
    all.putAll(fields);
    return all;
  }
}

package gxt;

import java.util.List;
import java.util.Map;

/** Requests through a gateway, which knows its callers by their keys. docs/gateway.md has the rules. */
public final class Requests {
  /** The header that holds the token of a request that is not sealed. */
  public static final String TOKEN_HEADER = "x-gxt-token";

  /** A caller's fault. Respond with its status, and with its message as the text. */
  public static final class Refusal extends Exception {
    private static final long serialVersionUID = 1;
    private final int status;

    private Refusal(int status, String message) {
      super(message);
      this.status = status;
    }

    /** 401 or 413. */
    public int getStatus() {
      return status;
    }
  }

  private Requests() {}

  /** The token for one request to the gateway that has this card. It goes in {@link #TOKEN_HEADER}. */
  public static String sign(String key, String idCard, Request request) {
    return Gxt.call("make_request", Json.write(request.and("key", key, "id_card", idCard)));
  }

  /** A token that holds the request's body, and is sent as the body in its place. */
  public static String seal(String key, String idCard, Request request) {
    return Gxt.call("make_request", Json.write(request.and("key", key, "id_card", idCard, "sealed", true)));
  }

  /**
   * Decides on a request at the gateway. It does not stop replays.
   *
   * @param tokens every value of {@link #TOKEN_HEADER}. With none, the body must be a sealed request
   * @throws GxtException only for a fault of the gateway's own, such as a bad key
   */
  public static Admission admit(Gate gate, List<String> tokens, Request request) throws Refusal {
    Map<String, Object> fields = request.and("tokens", tokens);
    fields.putAll(gate.fields);
    Admission verdict = new Admission(Gxt.ask("admit_request", fields));
    if (verdict.fields.containsKey("error")) throw new Refusal((int) verdict.whole("status"), verdict.text("error"));
    return verdict;
  }

  /** The token that answers a sealed request. */
  public static String sealResponse(String key, Admission to, int status, String body) {
    return Gxt.call("seal_response",
        Json.write(Json.fields("key", key, "caller", to.getCaller(), "id", to.getId(), "status", status, "body", body)));
  }

  /** Opens the gateway's answer to the token {@code request}, which {@link #seal} gave. */
  public static SealedResponse openResponse(String key, String idCard, String request, String response) {
    String id = Gxt.verifyMessage(request).getId();
    return new SealedResponse(Gxt.ask("open_response", Json.fields("key", key, "id_card", idCard, "id", id, "token", response)));
  }
}

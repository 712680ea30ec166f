package gxt;

import java.util.Map;
import java.util.Objects;

/**
 * The five calls on tokens. Each throws a {@link GxtException} for what it refuses.
 *
 * <p>The first call unpacks the native library into the folder {@code gxt} of the user's application data. The system
 * property {@code gxt.library.folder} names another folder, and {@code gxt.library.path} a libgxt of your own.
 */
public final class Gxt {
  private Gxt() {}

  /** A new private key, {@code gxk:…}. */
  public static String makeKey() {
    return call("make_key", "");
  }

  /** The public card of a key, {@code gxi:…}, which shows the {@link Json} value {@code meta} to anyone. */
  public static String makeIdCard(String key, Object meta) {
    Map<String, Object> request = Json.fields("key", key);
    request.put("meta", meta);
    return call("make_id_card", Json.write(request));
  }

  /** Checks the signature of the token in a text. */
  public static Envelope verifyMessage(String text) {
    return new Envelope(Struct.asFields(Json.parse(call("verify_message", text))));
  }

  /** A message, {@code gxm:…}, that holds a {@link Json} value for the owner of a card. */
  public static String encryptMessage(String key, String idCard, Object payload) {
    return encryptMessage(key, idCard, payload, null, false);
  }

  /**
   * A message with more settings.
   *
   * @param parent the id of the message that this one answers, or null
   * @param compact whether to make a shorter message, which gxt 4.1 cannot decrypt
   */
  public static String encryptMessage(String key, String idCard, Object payload, String parent, boolean compact) {
    Map<String, Object> request = Json.fields("key", key, "id_card", idCard, "parent", parent, "compact", compact);
    request.put("payload", payload);
    return call("encrypt_message", Json.write(request));
  }

  /** Opens a message from anyone. */
  public static Envelope decryptMessage(String message, String key) {
    return new Envelope(ask("decrypt_message", Json.fields("message", message, "key", key)));
  }

  /** Opens a message, and throws {@code WRONG_SENDER} unless the owner of the card {@code from} wrote it. */
  public static Envelope decryptMessage(String message, String key, String from) {
    Objects.requireNonNull(from, "from");
    return new Envelope(ask("decrypt_message", Json.fields("message", message, "key", key, "from", from)));
  }

  /** Calls any export of the plugin, and gives a token or JSON text. */
  public static String call(String export, String input) {
    return NativeLibrary.run(export, input);
  }

  /** Wipes the cached keys and frees the plugin's memory. Call it when a mod is unloaded. A later call starts again. */
  public static void shutdown() {
    NativeLibrary.shutdown();
  }

  static Map<String, Object> ask(String export, Map<String, Object> request) {
    return Struct.asFields(Json.parse(call(export, Json.write(request))));
  }
}

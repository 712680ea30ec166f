package gxt;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * JSON as plain Java values: Map, List, String, Boolean, null and numbers.
 *
 * <p>Numbers stay exact. A whole number is read as a Long, or as a BigInteger if it is too large for that. One with a
 * fraction or an exponent is a Double, so 1.0 stays apart from 1.
 */
public final class Json {
  /** Far more than the plugin takes, and far less than would overflow a small stack. */
  static final int MAX_DEPTH = 200;

  private Json() {}

  /**
   * Reads JSON text into values that cannot be changed.
   *
   * @throws GxtException {@code JSON_ERROR} or {@code TOO_DEEP}
   */
  public static Object parse(String text) {
    return new JsonReader(text).readAll();
  }

  /**
   * Writes a value as JSON text. Any Collection is a list, and this package's own types are objects.
   *
   * @throws GxtException {@code INVALID_REQUEST} for a value that JSON cannot hold, such as NaN or a class of the game's
   */
  public static String write(Object value) {
    return write(value, new StringBuilder(), 0).toString();
  }

  private static StringBuilder write(Object value, StringBuilder out, int depth) {
    if (depth > MAX_DEPTH) throw new GxtException("too deep: the value is nested too deeply, or holds itself");
    if (value instanceof Struct) return write(((Struct) value).fields, out, depth);
    if (value instanceof CharSequence) return quote(value.toString(), out);
    if (value == null || value instanceof Boolean || isNumber(value)) return out.append(value);
    String comma = "";
    if (value instanceof Collection) {
      out.append('[');
      for (Object element : (Collection<?>) value) {
        write(element, out.append(comma), depth + 1);
        comma = ",";
      }
      return out.append(']');
    }
    if (!(value instanceof Map)) throw unwritable("this " + value.getClass().getName());
    out.append('{');
    for (Map.Entry<?, ?> field : ((Map<?, ?>) value).entrySet()) {
      if (!(field.getKey() instanceof String)) throw unwritable("a map whose keys are not strings");
      write(field.getValue(), quote((String) field.getKey(), out.append(comma)).append(':'), depth + 1);
      comma = ",";
    }
    return out.append('}');
  }

  private static boolean isNumber(Object value) {
    if (value instanceof Double || value instanceof Float) return Double.isFinite(((Number) value).doubleValue());
    return value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte
        || value instanceof BigInteger || value instanceof BigDecimal;
  }

  private static GxtException unwritable(String what) {
    return new GxtException("invalid request: JSON cannot hold " + what);
  }

  private static StringBuilder quote(String text, StringBuilder out) {
    out.append('"');
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (letter == '"' || letter == '\\') {
        out.append('\\').append(letter);
      } else if (letter < ' ' || Character.isSurrogate(letter)) {
        // UTF-8 would turn half of a surrogate pair into a question mark, where the plugin refuses it.
        out.append("\\u").append(Integer.toHexString(0x10000 | letter), 1, 5);
      } else {
        out.append(letter);
      }
    }
    return out.append('"');
  }

  /** An object of names and values in turn. A field whose value is null is left out. */
  static Map<String, Object> fields(Object... namesAndValues) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int at = 0; at < namesAndValues.length; at += 2) {
      if (namesAndValues[at + 1] != null) fields.put((String) namesAndValues[at], namesAndValues[at + 1]);
    }
    return fields;
  }
}

package gxt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one JSON text, by RFC 8259. */
final class JsonReader {
  private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*)((?:\\.\\d+)?(?:[eE][+-]?\\d+)?)");
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private final String text;
  private int at;

  JsonReader(String text) {
    this.text = text;
  }

  Object readAll() {
    Object value = value(0);
    skipSpace();
    if (at < text.length()) throw fault();
    return value;
  }

  private Object value(int depth) {
    if (depth > Json.MAX_DEPTH) throw new GxtException("too deep: the JSON is nested too deeply");
    if (takes("\"")) return restOfString();
    if (takes("{")) return restOfObject(depth);
    if (takes("[")) return restOfList(depth);
    if (takes("true")) return true;
    if (takes("false")) return false;
    return takes("null") ? null : number();
  }

  private Map<String, Object> restOfObject(int depth) {
    Map<String, Object> fields = new LinkedHashMap<>();
    while (!takes("}")) {
      if (!fields.isEmpty()) expect(",");
      expect("\"");
      String name = restOfString();
      expect(":");
      fields.put(name, value(depth + 1));
    }
    return Collections.unmodifiableMap(fields);
  }

  private List<Object> restOfList(int depth) {
    List<Object> elements = new ArrayList<>();
    while (!takes("]")) {
      if (!elements.isEmpty()) expect(",");
      elements.add(value(depth + 1));
    }
    return Collections.unmodifiableList(elements);
  }

  private String restOfString() {
    StringBuilder result = new StringBuilder();
    for (char letter = next(); letter != '"'; letter = next()) result.append(letter == '\\' ? restOfEscape() : letter);
    return result.toString();
  }

  private char restOfEscape() {
    char kind = next();
    if (ESCAPES.indexOf(kind) >= 0) return ESCAPED.charAt(ESCAPES.indexOf(kind));
    if (kind != 'u') throw fault();
    int code = 0;
    for (int count = 0; count < 4; count++) {
      int digit = "0123456789abcdef".indexOf(Character.toLowerCase(next()));
      if (digit < 0) throw fault();
      code = 16 * code + digit;
    }
    return (char) code;
  }

  private Number number() {
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt()) throw fault();
    at = number.end();
    if (!number.group(1).isEmpty() || number.group().equals("-0")) return Double.valueOf(number.group());
    BigInteger whole = new BigInteger(number.group());
    return whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : whole;
  }

  /** The next character inside a string. */
  private char next() {
    if (at == text.length() || text.charAt(at) < ' ') throw fault();
    return text.charAt(at++);
  }

  private void skipSpace() {
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) at++;
  }

  private boolean takes(String word) {
    skipSpace();
    boolean isThere = text.startsWith(word, at);
    if (isThere) at += word.length();
    return isThere;
  }

  private void expect(String word) {
    if (!takes(word)) throw fault();
  }

  private GxtException fault() {
    return new GxtException("json error: the text is not JSON at character " + at);
  }
}

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * As much JSON as the protocol needs, so that the adapter runs on a bare Java of any release. It
 * trusts its input, and never calls the engine under test.
 */
final class Json {
  private final String text;
  private int at;

  private Json(String text) {
    this.text = text;
  }

  /** Gives a Map, a List, a String, a Long, a Boolean or null. */
  static Object read(String text) {
    return new Json(text).value();
  }

  /** In ASCII. Half of a character becomes U+FFFD, as the protocol asks. */
  static String write(Object value) {
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      map.forEach((key, member) -> members.add(write(key) + ":" + write(member)));
      return members.toString();
    }
    if (value instanceof List<?> list) {
      StringJoiner items = new StringJoiner(",", "[", "]");
      list.forEach(item -> items.add(write(item)));
      return items.toString();
    }
    return value instanceof String string ? quoted(string) : String.valueOf(value);
  }

  private static String quoted(String string) {
    StringBuilder result = new StringBuilder("\"");
    for (int c : string.codePoints().toArray()) {
      boolean half = Character.getType(c) == Character.SURROGATE;
      for (char unit : Character.toChars(half ? 0xFFFD : c)) {
        if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\') {
          result.append(unit);
        } else {
          result.append("\\u").append(Integer.toHexString(0x10000 + unit), 1, 5);
        }
      }
    }
    return result.append('"').toString();
  }

  /** The next character that is not layout, a comma or a colon. */
  private char peek() {
    while (" \t\r,:".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return text.charAt(at);
  }

  private boolean eat(char mark) {
    boolean next = peek() == mark;
    at += next ? 1 : 0;
    return next;
  }

  private Object value() {
    if (eat('{')) {
      Map<Object, Object> members = new HashMap<>();
      while (!eat('}')) {
        members.put(value(), value());
      }
      return members;
    }
    if (eat('[')) {
      List<Object> items = new ArrayList<>();
      while (!eat(']')) {
        items.add(value());
      }
      return items;
    }
    return eat('"') ? string() : word();
  }

  private String string() {
    StringBuilder result = new StringBuilder();
    for (char c = text.charAt(at++); c != '"'; c = text.charAt(at++)) {
      if (c != '\\') {
        result.append(c);
      } else if (text.charAt(at++) == 'u') {
        result.append((char) Integer.parseInt(text, at, at + 4, 16));
        at += 4;
      } else {
        result.append("\b\f\n\r\t\"\\/".charAt("bfnrt\"\\/".indexOf(text.charAt(at - 1))));
      }
    }
    return result.toString();
  }

  private Object word() {
    int start = at;
    while (" \t\r,]}".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    String word = text.substring(start, at);
    return switch (word) {
      case "null" -> null;
      case "true", "false" -> Boolean.valueOf(word);
      default -> Long.valueOf((long) Double.parseDouble(word));
    };
  }
}

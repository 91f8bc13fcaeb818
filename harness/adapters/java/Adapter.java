import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * java.util.regex as a rexam adapter (see docs/protocol.md).
 *
 * <p>Running out of stack or memory is a limit. Any other exception while matching is not caught:
 * the process dies, and rexam reports a crash.
 */
final class Adapter {
  private static final List<String> OPERATIONS = List.of("find", "find_all", "replace", "split");
  private static final Map<Character, Integer> FLAGS =
      Map.of(
          'i', Pattern.CASE_INSENSITIVE,
          'm', Pattern.MULTILINE,
          's', Pattern.DOTALL,
          'x', Pattern.COMMENTS,
          'd', Pattern.UNIX_LINES,
          'u', Pattern.UNICODE_CASE,
          'U', Pattern.UNICODE_CHARACTER_CLASS);

  /** Java has turned down the flags or the template. */
  private static final class Rejection extends Exception {
    private static final long serialVersionUID = 1;

    Rejection(String message) {
      super(message);
    }
  }

  private Adapter() {}

  private static List<Object> spans(Matcher match) {
    List<Object> groups = new ArrayList<>();
    for (int group = 0; group <= match.groupCount(); group++) {
      groups.add(match.start(group) < 0 ? null : List.of(match.start(group), match.end(group)));
    }
    return groups;
  }

  private static List<Object> findAll(Matcher match) {
    List<Object> matches = new ArrayList<>();
    while (match.find()) {
      matches.add(spans(match));
    }
    return matches;
  }

  private static String replace(Matcher match, Map<?, ?> request) throws Rejection {
    long limit = request.get("limit") instanceof Long given ? given : Long.MAX_VALUE;
    StringBuilder result = new StringBuilder();
    for (; limit > 0 && match.find(); limit--) {
      try {
        match.appendReplacement(result, (String) request.get("template"));
      } catch (IllegalArgumentException | IndexOutOfBoundsException error) {
        if (error instanceof StringIndexOutOfBoundsException) {
          throw error;
        }
        throw new Rejection(String.valueOf(error.getMessage()));
      }
    }
    return match.appendTail(result).toString();
  }

  private static Object run(Pattern pattern, String subject, Map<?, ?> request) throws Rejection {
    Matcher match = pattern.matcher(subject);
    return switch ((String) request.get("op")) {
      case "find" -> match.find() ? spans(match) : null;
      case "find_all" -> findAll(match);
      case "replace" -> replace(match, request);
      default -> List.of(pattern.split(subject));
    };
  }

  private static Pattern compile(Map<?, ?> request) throws Rejection {
    int flags = 0;
    String letters = request.get("flags") instanceof String given ? given : "";
    for (char letter : letters.toCharArray()) {
      if (!FLAGS.containsKey(letter)) {
        throw new Rejection("unknown flag " + letter);
      }
      flags |= FLAGS.get(letter);
    }
    return Pattern.compile((String) request.get("pattern"), flags);
  }

  private static Map<String, Object> refusal(String kind, String message) {
    return Map.of("error", kind, "message", message);
  }

  private static Map<String, Object> answer(Map<?, ?> request) {
    if (request.get("op").equals("hello")) {
      return Map.of(
          "name", "java",
          "version", System.getProperty("java.version"),
          "dialect", "java",
          "ops", OPERATIONS,
          "offsets", "utf16");
    }
    if (!OPERATIONS.contains(request.get("op"))) {
      return Map.of("error", "unsupported");
    }
    try {
      Pattern pattern = compile(request);
      List<Object> results = new ArrayList<>();
      for (Object subject : (List<?>) request.get("subjects")) {
        results.add(run(pattern, (String) subject, request));
      }
      return Map.of("results", results);
    } catch (PatternSyntaxException error) {
      String reason = error.getDescription();
      return refusal(reason.startsWith("Stack overflow") ? "limit" : "syntax", reason);
    } catch (Rejection error) {
      return refusal("syntax", error.getMessage());
    } catch (StackOverflowError | OutOfMemoryError error) {
      return refusal("limit", error.getClass().getSimpleName());
    }
  }

  public static void main(String[] arguments) throws IOException {
    var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      System.out.println(Json.write(answer((Map<?, ?>) Json.read(line))));
    }
  }
}

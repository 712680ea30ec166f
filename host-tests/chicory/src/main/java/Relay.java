import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Scanner;

/** Lets the test harness call the plugin through Chicory. harness/relay.js describes the lines. */
public final class Relay {
  public static void main(String[] args) {
    var plugin = GxtPlugin.load(Path.of(args[0]));
    var replies = new PrintStream(System.out, true, UTF_8);
    for (var lines = new Scanner(System.in, UTF_8); lines.hasNextLine();) {
      var words = lines.nextLine().split(" x", -1);
      try {
        replies.println("ok " + plugin.call(words[0], HexFormat.of().parseHex(words[1])));
      } catch (GxtPlugin.Refusal refusal) {
        replies.println("error " + refusal.getMessage());
      }
    }
  }
}

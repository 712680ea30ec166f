import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.HexFormat;
import org.extism.sdk.ExtismException;

/** Lets the test harness call the plugin through this host. harness/relay.js describes the lines. */
public final class Relay {
  public static void main(String[] args) {
    var out = new PrintStream(System.out, true, UTF_8);
    try (var plugin = Example.load(args[0])) {
      new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
        var parts = line.split(" x", -1);
        try {
          out.println("ok " + new String(plugin.call(parts[0], HexFormat.of().parseHex(parts[1])), UTF_8));
        } catch (ExtismException error) {
          out.println("error " + error.getMessage());
        }
      });
    }
  }
}

import static java.nio.charset.StandardCharsets.UTF_8;

import gxt.Gxt;
import gxt.GxtException;
import gxt.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.Arrays;

/** Lets the test harness call the jar by its five methods. harness/relay.js describes the lines. */
public final class Relay {
  public static void main(String[] args) throws IOException {
    PrintStream replies = new PrintStream(System.out, true, "UTF-8");
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = lines.readLine()) != null; ) {
      String[] words = line.split(" ");
      String[] at = Arrays.stream(words).skip(1).map(Relay::decode).toArray(String[]::new);
      try {
        replies.println("ok " + call(words[0], at));
      } catch (GxtException refusal) {
        replies.println("error " + refusal.getMessage());
      }
    }
  }

  private static String decode(String word) {
    byte[] bytes = new byte[word.length() / 2];
    for (int at = 0; at < bytes.length; at++) bytes[at] = (byte) Integer.parseInt(word.substring(1 + 2 * at, 3 + 2 * at), 16);
    return word.equals("-") ? null : new String(bytes, UTF_8);
  }

  private static String call(String name, String[] at) {
    switch (name) {
      case "make_key":
        return Gxt.makeKey();
      case "make_id_card":
        return Gxt.makeIdCard(at[0], Json.parse(at[1]));
      case "verify_message":
        return Json.write(Gxt.verifyMessage(at[0]));
      case "encrypt_message":
        return Gxt.encryptMessage(at[0], at[1], Json.parse(at[2]), at[3], false);
      default:
        return Json.write(at[2] == null ? Gxt.decryptMessage(at[0], at[1]) : Gxt.decryptMessage(at[0], at[1], at[2]));
    }
  }
}

package gxt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.InvalidPathException;

/** libgxt's one entry for Java. Its name in C holds this class's package, so the package must not be relocated. */
final class NativeLibrary {
  private static boolean isLoaded;

  private NativeLibrary() {}

  /** Takes an export's name, a zero and its input. Gives 0 and the output, or 1 and the error. */
  private static native byte[] call(byte[] request);

  static String run(String export, String input) {
    load();
    // A zero would end the input early, and means nothing in a token.
    byte[] reply = call((export + '\0' + input.replace("\0", "")).getBytes(UTF_8));
    if (reply == null) throw new GxtException("host error: memory ran out");
    String text = new String(reply, 1, reply.length - 1, UTF_8);
    if (reply[0] != 0) throw new GxtException(text);
    return text;
  }

  static synchronized void shutdown() {
    if (isLoaded) call(new byte[0]);
  }

  /** Not in a static initialiser, whose failure could never be tried again or caught as a GxtException. */
  private static synchronized void load() {
    if (isLoaded) return;
    try {
      EmbeddedLibrary.load();
      // This fails now if the file is some other library.
      call(new byte[0]);
      isLoaded = true;
    } catch (IOException | InvalidPathException | UnsatisfiedLinkError | SecurityException error) {
      throw new GxtException("host error: libgxt cannot be loaded: " + error.getMessage(), error);
    }
  }
}

package gxt;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Locale;

/** What differs between Windows, Linux and macOS. */
final class Platform {
  private static final String SYSTEM = System.getProperty("os.name").toLowerCase(Locale.ROOT);
  static final boolean IS_WINDOWS = SYSTEM.startsWith("windows");
  static final boolean IS_MAC = SYSTEM.startsWith("mac");

  private Platform() {}

  /** Such as "windows-x64". It is the JVM's architecture that counts, not the machine's. */
  static String name() {
    String architecture = System.getProperty("os.arch").replaceAll("^(amd64|x86_64)$", "x64")
        .replaceAll("^i.86$", "x86").replace("aarch64", "arm64");
    return (IS_WINDOWS ? "windows" : IS_MAC ? "macos" : SYSTEM) + "-" + architecture;
  }

  static Path dataFolder() throws IOException {
    String named = IS_MAC ? null : System.getenv(IS_WINDOWS ? "LOCALAPPDATA" : "XDG_DATA_HOME");
    String usual = IS_WINDOWS ? "AppData/Local" : IS_MAC ? "Library/Application Support" : ".local/share";
    Path folder = named == null || named.isEmpty() ? Paths.get(System.getProperty("user.home"), usual) : Paths.get(named);
    if (!folder.isAbsolute()) throw new IOException("the user has no folder for application data");
    return folder;
  }

  /** On Windows, the user's own application data is private already. */
  static Path makePrivateFolder(Path folder) throws IOException {
    Files.createDirectories(folder);
    if (IS_WINDOWS) return folder;
    // Java cannot ask who the user is, but a new file is theirs.
    Path probe = Files.createTempFile(folder, "owner", ".tmp");
    try {
      if (!Files.getOwner(probe).equals(Files.getOwner(folder))) throw new IOException(folder + " belongs to another user");
    } finally {
      Files.delete(probe);
    }
    return Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
  }

  /** Removes a folder of files, as far as that is possible. Windows keeps a loaded library's file. */
  static void remove(Path folder) {
    File[] files = folder.toFile().listFiles();
    if (files != null) Arrays.stream(files).forEach(File::delete);
    folder.toFile().delete();
  }

  /** A file of this jar. */
  static byte[] resource(String name) throws IOException {
    try (InputStream content = Platform.class.getResourceAsStream(name)) {
      if (content == null) throw new IOException("this jar has no " + name);
      ByteArrayOutputStream copy = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      for (int count; (count = content.read(buffer)) > 0; ) copy.write(buffer, 0, count);
      return copy.toByteArray();
    }
  }
}

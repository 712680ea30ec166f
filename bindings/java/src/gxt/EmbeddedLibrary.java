package gxt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;

/** Unpacks the libgxt that this jar carries for this platform, and loads it. */
final class EmbeddedLibrary {
  /** A JVM lets only one class loader have each file, so every further one takes the next copy. */
  private static final int MAX_COPIES = 16;

  private final byte[] content;
  private final String hash;

  private EmbeddedLibrary() throws IOException {
    String name = "native/" + Platform.name();
    if (Platform.class.getResource(name) == null) {
      throw new IOException("this jar has none for " + Platform.name() + "; build one, and set gxt.library.path");
    }
    content = Platform.resource(name);
    hash = new String(Platform.resource(name + ".id"), UTF_8);
  }

  static void load() throws IOException {
    String path = System.getProperty("gxt.library.path");
    String folder = System.getProperty("gxt.library.folder");
    if (path != null) {
      System.load(Paths.get(path).toAbsolutePath().toString());
    } else if (folder != null) {
      new EmbeddedLibrary().loadIn(Files.createDirectories(Paths.get(folder).toAbsolutePath()));
    } else {
      new EmbeddedLibrary().loadAnywhere();
    }
  }

  private void loadAnywhere() throws IOException {
    try {
      loadIn(Platform.makePrivateFolder(Platform.dataFolder().resolve("gxt")));
    } catch (IOException | InvalidPathException | UnsatisfiedLinkError first) {
      // For a user with no home folder, or one that may not hold programs. Java makes this folder private.
      Path temporary = Files.createTempDirectory("gxt-");
      try {
        loadIn(temporary);
      } catch (IOException | UnsatisfiedLinkError second) {
        throw new IOException(first + "; " + second + "; set gxt.library.folder to a folder that works", second);
      } finally {
        Platform.remove(temporary);
      }
    }
  }

  private void loadIn(Path folder) throws IOException {
    for (int copy = 1; ; copy++) {
      Path path = folder.resolve(System.mapLibraryName("gxt-" + hash + "-java" + copy));
      if (!isWhole(path)) unpack(path);
      try {
        System.load(path.toString());
        return;
      } catch (UnsatisfiedLinkError error) {
        if (copy == MAX_COPIES || !String.valueOf(error.getMessage()).contains("another classloader")) throw error;
      }
    }
  }

  /** Byte for byte, which a JVM that has just started does far sooner than it takes a hash. */
  private boolean isWhole(Path path) throws IOException {
    return Files.isRegularFile(path) && Files.size(path) == content.length
        && Arrays.equals(Files.readAllBytes(path), content);
  }

  private void unpack(Path path) throws IOException {
    Path temporary = Files.createTempFile(path.getParent(), "gxt-", ".tmp");
    try {
      Files.move(Files.write(temporary, content), path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException error) {
      // Another process may have done the same, and Windows does not replace a library that is loaded.
      if (!isWhole(path)) throw error;
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}

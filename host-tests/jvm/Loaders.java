import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;

/** Loads the jar as mod loaders do: in two class loaders at once, and then again and again. It is not on the class path. */
public final class Loaders {
  public static void main(String[] args) throws Exception {
    // A property, since Java 8's launcher trips -Xcheck:jni by itself when it passes an argument.
    URL[] jar = {new File(System.getProperty("jar")).toURI().toURL()};
    List<ClassLoader> kept = new ArrayList<>();
    for (int count = 0; count < 2; count++) kept.add(new URLClassLoader(jar, null));
    for (ClassLoader loader : kept) call(loader, "makeKey");
    call(kept.get(0), "shutdown");
    for (ClassLoader loader : kept) System.out.println(((String) call(loader, "makeKey")).substring(0, 4));

    long before = 0;
    for (int round = 0; round < 24; round++) {
      if (round == 4) before = privateKilobytes();
      // More loaders than there are copies in the user's folder, and none that the JVM could unload.
      kept.add(new URLClassLoader(jar, null));
      call(kept.get(kept.size() - 1), "makeKey");
      call(kept.get(kept.size() - 1), "shutdown");
      System.gc();
    }
    System.out.println((privateKilobytes() - before) / 20);
  }

  private static Object call(ClassLoader loader, String name) throws Exception {
    return loader.loadClass("gxt.Gxt").getMethod(name).invoke(null);
  }

  private static long privateKilobytes() throws Exception {
    String line = Files.readAllLines(Paths.get("/proc/self/status")).stream().filter(each -> each.startsWith("RssAnon")).findAny().get();
    return Long.parseLong(line.replaceAll("\\D", ""));
  }
}

import com.dylibso.chicory.wasi.WasiOptions;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;

/** Chicory's default source is refused on a thread that never seeded it, and SecureRandom works there. */
public final class Checks {
  public static void main(String[] args) throws Exception {
    var careless = new GxtPlugin(Path.of(args[0]), WasiOptions.builder().build());
    var outcome = keyOnNewThread(careless);
    if (!outcome.matches("weak random: .*withRandom\\(new SecureRandom\\(\\)\\).*")) {
      throw new AssertionError("the default source was not refused");
    }
    var careful = GxtPlugin.load(Path.of(args[0]));
    var key = keyOnNewThread(careful);
    if (!key.startsWith("gxk:") || key.equals(keyOnNewThread(careful))) throw new AssertionError("no fresh keys");
  }

  private static String keyOnNewThread(GxtPlugin plugin) throws Exception {
    var task = new FutureTask<>(() -> {
      try {
        return plugin.call("make_key", new byte[0]);
      } catch (GxtPlugin.Refusal refusal) {
        return refusal.getMessage();
      }
    });
    new Thread(task).start();
    return task.get();
  }
}

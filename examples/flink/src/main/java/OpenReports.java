import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.extism.sdk.Plugin;
import org.extism.sdk.manifest.Manifest;
import org.extism.sdk.wasm.WasmSourceResolver;

/** Opens lines of the form "SECONDS TOKEN": when a report arrived, and the body of its sealed request. */
public final class OpenReports extends ProcessFunction<String, Report> {
  private static final long serialVersionUID = 1;
  /** The cause of each refusal. It never holds a token or a plaintext. */
  public static final OutputTag<String> REFUSED = new OutputTag<>("refused", Types.STRING);
  private static final Pattern LINE = Pattern.compile("(\\d{1,12}) (\\w{3}:\\w{1,100000})\\s*");
  private static final Gson JSON = new Gson();

  // Paths and not contents, since Flink keeps a job's functions with the job and sends them over the network.
  private final String pluginPath;
  private final String keyPath;
  private transient Plugin plugin;
  private transient String key;

  public OpenReports(String pluginPath, String keyPath) {
    this.pluginPath = pluginPath;
    this.keyPath = keyPath;
  }

  /** A task runs on one thread, so it has one instance. A task that restarts gets a new one. */
  @Override
  public void open(OpenContext context) throws IOException {
    key = Files.readString(Path.of(keyPath));
    plugin = new Plugin(new Manifest(List.of(new WasmSourceResolver().resolve(Path.of(pluginPath)))), true, null);
  }

  @Override
  public void processElement(String line, Context context, Collector<Report> reports) {
    var parts = LINE.matcher(line);
    if (!parts.matches()) {
      context.output(REFUSED, "the line is not a time and a token");
      return;
    }
    var request = new HashMap<String, Object>(Map.of("key", key, "callers", "anyone", "audience", "scores"));
    // The time of arrival and not the clock, so that a line which is read again gets the same verdict.
    request.putAll(Map.of("method", "POST", "target", "/scores", "now", Long.parseLong(parts.group(1))));
    request.putAll(Map.of("tokens", List.of(), "body", parts.group(2)));
    // A bad report is a refusal. Only a fault of the job's own, such as a bad key, throws.
    var verdict = JsonParser.parseString(plugin.call("admit_request", JSON.toJson(request))).getAsJsonObject();
    if (verdict.has("error")) {
      context.output(REFUSED, verdict.get("error").getAsString());
    } else if (!verdict.get("body").getAsString().matches("\\d{1,9}")) {
      context.output(REFUSED, "the score is not a whole number");
    } else {
      var caller = verdict.get("caller").getAsString();
      reports.collect(new Report(caller, verdict.get("id").getAsString(), verdict.get("body").getAsLong()));
    }
  }

  @Override
  public void close() {
    if (plugin != null) plugin.close();
  }
}

import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.SimpleStringEncoder;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.reader.TextLineInputFormat;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;

/** Reads a folder of signed score reports, and writes each caller's running total: "CALLER REPORTS SUM". */
public final class ScoreJob {
  public record Total(String caller, long reports, long sum) {
    @Override
    public String toString() {
      return caller + " " + reports + " " + sum;
    }
  }

  public static DataStream<Total> totals(DataStream<String> lines, String pluginPath, String keyPath) {
    var reports = lines.process(new OpenReports(pluginPath, keyPath));
    reports.getSideOutput(OpenReports.REFUSED).printToErr("refused");
    // With a uid, the state is found again after the job has been changed.
    return reports.keyBy(Report::id).filter(new DropReplays()).uid("replays")
        .map(report -> new Total(report.caller(), 1, report.score()))
        .keyBy(Total::caller)
        .reduce((a, b) -> new Total(a.caller(), a.reports() + b.reports(), a.sum() + b.sum())).uid("totals");
  }

  /** Outside a cluster, Flink starts a small one in this process, which only this machine should reach. */
  public static Configuration onLoopback() {
    var settings = new Configuration();
    for (var name : new String[] {"rest.bind-address", "jobmanager.bind-host", "taskmanager.bind-host"}) {
      settings.setString(name, "127.0.0.1");
    }
    return settings;
  }

  public static void main(String[] args) throws Exception {
    if (args.length != 4) throw new IllegalArgumentException("usage: ScoreJob plugin.wasm KEY_FILE IN_FOLDER OUT_FOLDER");
    var flink = StreamExecutionEnvironment.getExecutionEnvironment(onLoopback());
    flink.enableCheckpointing(Duration.ofSeconds(10).toMillis());
    // Add monitorContinuously to keep reading new files, or use any other source of lines.
    var source = FileSource.forRecordStreamFormat(new TextLineInputFormat(), new Path(args[2])).build();
    var sink = FileSink.forRowFormat(new Path(args[3]), new SimpleStringEncoder<Total>())
        .withRollingPolicy(OnCheckpointRollingPolicy.build()).build();
    totals(flink.fromSource(source, WatermarkStrategy.noWatermarks(), "reports"), args[0], args[1]).sinkTo(sink);
    flink.execute("scores");
  }
}

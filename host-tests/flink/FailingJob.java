import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The example's pipeline on a few lines to each checkpoint, with a task that fails between two checkpoints. */
public final class FailingJob {
  private static final AtomicBoolean HAS_FAILED = new AtomicBoolean();

  /** Fails once, when some totals are in a checkpoint and some later ones are not. */
  static final class FailOnce implements MapFunction<ScoreJob.Total, String>, CheckpointListener {
    private static final long serialVersionUID = 1;
    private int seen;
    private int checkpointed;

    @Override
    public String map(ScoreJob.Total total) {
      if (++seen > checkpointed + 1 && checkpointed > 4 && !HAS_FAILED.getAndSet(true)) throw new IllegalStateException();
      return total.toString();
    }

    @Override
    public void notifyCheckpointComplete(long id) {
      checkpointed = seen;
    }
  }

  public static void main(String[] args) throws Exception {
    var lines = Files.readAllLines(Path.of(args[2])).toArray(String[]::new);
    var settings = ScoreJob.onLoopback();
    settings.setString("restart-strategy.type", "fixed-delay");
    var flink = StreamExecutionEnvironment.createLocalEnvironment(2, settings);
    flink.enableCheckpointing(100);
    var source = new DataGeneratorSource<>(
        index -> lines[index.intValue()], lines.length, RateLimiterStrategy.perCheckpoint(6), Types.STRING);
    var stream = flink.fromSource(source, WatermarkStrategy.noWatermarks(), "lines").setParallelism(1).rebalance();
    var totals = ScoreJob.totals(stream, args[0], args[1]).map(new FailOnce()).setParallelism(1);
    totals.executeAndCollect().forEachRemaining(System.out::println);
    if (!HAS_FAILED.get()) throw new AssertionError("no task failed");
    System.exit(0);
  }
}

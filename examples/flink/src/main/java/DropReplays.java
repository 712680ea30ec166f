import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFilterFunction;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;

/** On a stream that is keyed by id, lets only the first copy of each report through. Checkpoints keep the ids. */
public final class DropReplays extends RichFilterFunction<Report> {
  private static final long serialVersionUID = 1;
  /** A copy can arrive only minutes after its report, but the job may be stopped between the two. */
  private static final Duration LONGEST_PAUSE = Duration.ofDays(30);

  private transient ValueState<Boolean> seen;

  @Override
  public void open(OpenContext context) {
    var descriptor = new ValueStateDescriptor<>("seen", Types.BOOLEAN);
    descriptor.enableTimeToLive(StateTtlConfig.newBuilder(LONGEST_PAUSE).build());
    seen = getRuntimeContext().getState(descriptor);
  }

  @Override
  public boolean filter(Report report) throws IOException {
    if (seen.value() != null) return false;
    seen.update(true);
    return true;
  }
}

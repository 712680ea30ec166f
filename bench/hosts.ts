// The first call and a warm call under the runtimes that users run, through the host tests' relays.
import { HOSTS, pythonRelay } from "../host-tests/harness/hosts.js";
import { startRelay } from "../host-tests/harness/relay.js";
import { buyer, seller } from "../test/support/reference.js";
import { randomText } from "../test/support/samples.js";
import { median, ms, printTable, timeOnce, timeRepeated } from "./measure.js";

const JAR = "the jar, on Java 25";

export async function benchHosts(): Promise<void> {
  const commands: Record<string, string[]> = {
    "libextism, no cache": ["env", "EXTISM_CACHE_CONFIG=", ...pythonRelay()],
    "libextism, cached": pythonRelay(),
    Go: HOSTS.go().relay,
    "Chicory, compiler on": HOSTS.chicory().relay,
    [JAR]: HOSTS.jvm().relay.filter((word) => word !== "-Xcheck:jni"),
  };
  const request = JSON.stringify({ key: seller.key, id_card: buyer.card, payload: randomText(16) });
  const rows = [];
  for (const [host, command] of Object.entries(commands)) {
    const [firsts, warms]: number[][] = [[], []];
    for (let run = 0; run < 3; run++) {
      const relay = startRelay(command as [string, ...string[]], { isBinding: host === JAR });
      firsts.push(await timeOnce(() => relay.call("encrypt_message", request)));
      warms.push(await timeRepeated(100, () => relay.call("encrypt_message", request)));
      await relay.close();
    }
    rows.push([host, ms(median(firsts)), ms(median(warms))]);
  }
  printTable("Hosts: encrypt 16 B, in ms", ["host", "from the start of the process to its first result", "warm"], rows);
}

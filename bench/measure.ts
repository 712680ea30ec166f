export const SIZES: Record<string, number> = { "16 B": 16, "1 kB": 1000, "3 kB": 3000, "30 kB": 30_000 };

export function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export async function timeOnce(step: () => unknown): Promise<number> {
  const start = performance.now();
  const result = step();
  if (result instanceof Promise) await result;
  return performance.now() - start;
}

/** The median time of `step` in ms. The first fifth of the runs warms up and does not count. */
export async function timeRepeated(count: number, step: () => unknown): Promise<number> {
  const [time] = await timeSideBySide(new Array<null>(count).fill(null), [step]);
  return time;
}

export function ms(time: number): string {
  return time.toFixed(time < 2 ? 2 : time < 100 ? 1 : 0);
}

export function printTable(title: string, headings: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]): string =>
    `| ${headings.map((_, index) => cells[index] ?? "").join(" | ")} |`;
  console.log([`\n## ${title}\n`, line(headings), line(headings.map(() => "---")), ...rows.map(line)].join("\n"));
}

/**
 * The median ms of each step. The steps take turns on each input, so that a change in the machine's speed hits all alike.
 * The first fifth of the inputs warms up and does not count.
 */
export async function timeSideBySide<Input>(inputs: Input[], steps: ((input: Input) => unknown)[]): Promise<number[]> {
  const times: number[][] = steps.map(() => []);
  for (const input of inputs)
    for (const [index, step] of steps.entries()) times[index].push(await timeOnce(() => step(input)));
  return times.map((each) => median(each.slice(Math.floor(each.length / 5))));
}

/** A table's last three cells: a figure, its limit, and the verdict. A miss makes the whole run fail. */
export function against(figure: number, limit: number): string[] {
  const isMet = figure <= limit;
  if (!isMet) process.exitCode = 1;
  return [figure.toFixed(limit < 0.1 ? 3 : 2), String(limit), isMet ? "met" : "missed"];
}

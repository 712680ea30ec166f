/** By queue: the last task that is running or waiting. */
const lastTasks = new Map<unknown, Promise<unknown>>();

/** Runs `task` once every earlier task of the same `queue` has ended, well or badly. */
export function inTurn<Result>(queue: unknown, task: () => Promise<Result>): Promise<Result> {
  const result = lastTasks.get(queue)?.then(task) ?? Promise.resolve().then(task);
  const ended: Promise<unknown> = result
    .catch(() => {})
    .then(() => lastTasks.get(queue) === ended && lastTasks.delete(queue));
  lastTasks.set(queue, ended);
  return result;
}

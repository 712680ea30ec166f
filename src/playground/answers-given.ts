// Two tabs that imported one file do not share a profile, so one could accept an order that the other declines.
// This device therefore notes how it answered each order. The note holds no key, name or item.

const STORAGE_KEY = "gxt-playground-answers";
const MAX_NOTED = 2000;

/** The start of an order's id, and the places of the requests that were taken. */
type Noted = [order: string, taken: string];

function noted(): Noted[] {
  try {
    return Array.from(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]") as Noted[]).filter(Array.isArray);
  } catch {
    return [];
  }
}

/** Runs `answer`, unless this device has answered the order differently. Giving the same answer again is harmless. */
export async function answerOnce<Result extends { status: number }>(
  id: string,
  places: number[],
  answer: () => Promise<Result>,
): Promise<Result> {
  const [order, taken] = [id.slice(0, 16), places.join()];
  const earlier = noted().find(([each]) => each === order);
  if (earlier && earlier[1] !== taken) {
    const outcome = earlier[1] === "" ? "declined this order" : "accepted this order, or part of it,";
    throw new Error(
      `You ${outcome} in another tab or with another copy of this profile. Only that answer can be given.`,
    );
  }
  const result = await answer();
  try {
    if (!earlier && result.status === 200)
      localStorage.setItem(STORAGE_KEY, JSON.stringify([...noted(), [order, taken]].slice(-MAX_NOTED)));
  } catch {
    // Storage is off or full. A merge of the two profiles still reports the conflict.
  }
  return result;
}

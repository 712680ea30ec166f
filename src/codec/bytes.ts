/** noble has the same function, but its checks of each argument cost more in an interpreter than the copying. */
export function concatBytes(...parts: Uint8Array[]): Uint8Array {
  let size = 0;
  for (let index = 0; index < parts.length; index++) size += parts[index].length;
  const whole = new Uint8Array(size);
  for (let index = 0, at = 0; index < parts.length; at += parts[index++].length) whole.set(parts[index], at);
  return whole;
}

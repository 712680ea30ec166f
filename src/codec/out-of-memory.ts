/** QuickJS throws an InternalError, or null when there is no memory left even for an error object. */
export function isOutOfMemory(error: unknown): boolean {
  return error === null || (error instanceof Error && error.name === "InternalError");
}

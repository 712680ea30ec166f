export function resolve(specifier, context, next) {
  return next(specifier === "node:test" ? new URL("node-test.js", import.meta.url).href : specifier, context);
}

/** A score that `caller` signed. Every copy of one report has the same `id`, however its token is spelt. */
public record Report(String caller, String id, long score) {}

package gxt;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One JSON object of the plugin's, which a subclass gives typed methods. It keeps every field, known or not. */
abstract class Struct {
  final Map<String, Object> fields;

  Struct(Map<String, Object> fields) {
    this.fields = fields;
  }

  @SuppressWarnings("unchecked")
  static Map<String, Object> asFields(Object value) {
    return (Map<String, Object>) value;
  }

  /** Through JSON, so that nothing changes when the caller's own lists do. */
  static Map<String, Object> frozen(Object... namesAndValues) {
    return asFields(Json.parse(Json.write(Json.fields(namesAndValues))));
  }

  /** An absent list is an empty one. */
  static <T> List<T> listOf(Object list, Function<Object, T> convert) {
    if (list == null) return Collections.emptyList();
    return Collections.unmodifiableList(((List<?>) list).stream().map(convert).collect(Collectors.toList()));
  }

  /** A copy of the fields with one of them set, or left out for null. */
  final Map<String, Object> with(String name, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(fields);
    changed.remove(name);
    changed.putAll(frozen(name, value));
    return changed;
  }

  final String text(String name) {
    return (String) fields.get(name);
  }

  final Optional<String> optionalText(String name) {
    return Optional.ofNullable(text(name));
  }

  final List<String> texts(String name) {
    return listOf(fields.get(name), String.class::cast);
  }

  final boolean flag(String name) {
    return Boolean.TRUE.equals(fields.get(name));
  }

  final long whole(String name) {
    return ((Number) fields.get(name)).longValue();
  }

  final Optional<Instant> time(String name) {
    return Optional.ofNullable((Long) fields.get(name))
        .map(seconds -> Instant.ofEpochSecond(Math.min(seconds, Instant.MAX.getEpochSecond())));
  }

  final <T> Optional<T> part(String name, Function<Map<String, Object>, T> type) {
    return Optional.ofNullable(asFields(fields.get(name))).map(type);
  }

  final <T> List<T> parts(String name, Function<Map<String, Object>, T> type) {
    return listOf(fields.get(name), each -> type.apply(asFields(each)));
  }

  /** The constant that is spelt like the field's value, such as SOLD_OUT for "sold out". */
  final <T extends Enum<T>> Optional<T> choice(String name, Class<T> type) {
    return optionalText(name).map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace(' ', '_')));
  }

  @Override
  public boolean equals(Object other) {
    return other != null && other.getClass() == getClass() && fields.equals(((Struct) other).fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  /** Only the type's name, since a result may hold a key or a plaintext. {@link Json#write} gives all of it. */
  @Override
  public String toString() {
    return getClass().getSimpleName();
  }
}

using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Reflection;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Gxt
{
    /// <summary>
    /// Maps this assembly's own types to JSON and back. Newtonsoft's serializer would keep them in static caches, and
    /// a mod's AssemblyLoadContext could then never unload.
    /// </summary>
    static class OwnTypes
    {
        /// <summary>True for a type of this assembly, and for a sequence of those or of strings.</summary>
        public static bool Include(Type type)
        {
            if (type.Assembly == typeof(OwnTypes).Assembly) return true;
            var element = ElementOf(type);
            return element != null && (element == typeof(string) || Include(element));
        }

        /// <summary>The same, for those that <see cref="Read"/> can make.</summary>
        public static bool CanRead(Type type) => type.Assembly == typeof(OwnTypes).Assembly ||
            type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>) && CanRead(ElementOf(type));

        static Type ElementOf(Type type) => typeof(JToken).IsAssignableFrom(type) ? null : type.GetInterfaces()
            .FirstOrDefault(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>))
            ?.GetGenericArguments()[0];

        static IEnumerable<MemberInfo> MembersOf(Type type) => type.GetMembers(BindingFlags.Public | BindingFlags.Instance)
            .Where(member => IsField(member) || member.MemberType == MemberTypes.Property)
            .Where(member => !member.IsDefined(typeof(JsonIgnoreAttribute), false))
            .OrderBy(member => member.MetadataToken);

        // Not "is FieldInfo": a linker drops a test for a type that it never sees constructed.
        static bool IsField(MemberInfo member) => member.MemberType == MemberTypes.Field;

        static bool IsLeftOutIfNull(MemberInfo member) => member.IsDefined(typeof(JsonPropertyAttribute), false);

        /// <param name="writer">Where the JSON goes.</param>
        /// <param name="value">Of a type that <see cref="Include"/> is true for.</param>
        /// <param name="writePart">Writes an element or a member, which may be of any type.</param>
        public static void Write(JsonWriter writer, object value, Action<object> writePart)
        {
            if (value is Enum)
            {
                writer.WriteValue(value.ToString());
            }
            else if (value is IEnumerable elements)
            {
                writer.WriteStartArray();
                foreach (var element in elements) writePart(element);
                writer.WriteEndArray();
            }
            else
            {
                writer.WriteStartObject();
                foreach (var member in MembersOf(value.GetType()))
                {
                    var part = IsField(member) ? ((FieldInfo)member).GetValue(value) : ((PropertyInfo)member).GetValue(value);
                    if (part == null && IsLeftOutIfNull(member)) continue;
                    if (value is Want want && member.Name == nameof(Want.Any) && !want.ShouldSerializeAny()) continue;
                    writer.WritePropertyName(member.Name);
                    writePart(part);
                }
                writer.WriteEndObject();
            }
        }

        public static object Read(JToken token, Type type)
        {
            if (type == typeof(JToken)) return token;
            var underlying = Nullable.GetUnderlyingType(type);
            if (token.Type == JTokenType.Null && (!type.IsValueType || underlying != null)) return null;
            type = underlying ?? type;
            // "sold out" is SoldOut.
            if (type.IsEnum) return Enum.Parse(type, ((string)token).Replace(" ", ""), ignoreCase: true);
            if (type.IsPrimitive || type == typeof(string))
                return Convert.ChangeType(((JValue)token).Value, type, CultureInfo.InvariantCulture);

            var result = Activator.CreateInstance(type);
            if (result is IList list)
            {
                foreach (var element in (JArray)token) list.Add(Read(element, type.GetGenericArguments()[0]));
            }
            else if (result is IDictionary map)
            {
                foreach (var entry in (JObject)token) map[entry.Key] = Read(entry.Value, type.GetGenericArguments()[1]);
            }
            else
            {
                ReadMembers((JObject)token, result);
            }
            return result;
        }

        static void ReadMembers(JObject from, object into)
        {
            foreach (var member in MembersOf(into.GetType()))
            {
                // "open_bids" is OpenBids.
                var part = from.GetValue(member.Name, StringComparison.OrdinalIgnoreCase) ?? from.Properties()
                    .FirstOrDefault(field => member.Name.Equals(field.Name.Replace("_", ""), StringComparison.OrdinalIgnoreCase))?.Value;
                if (part == null || part.Type == JTokenType.Null && IsLeftOutIfNull(member)) continue;
                if (IsField(member)) ((FieldInfo)member).SetValue(into, Read(part, ((FieldInfo)member).FieldType));
                else ((PropertyInfo)member).SetValue(into, Read(part, ((PropertyInfo)member).PropertyType));
            }
        }
    }
}

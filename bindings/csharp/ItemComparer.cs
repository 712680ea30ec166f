using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Numerics;
using Gxt.Advisory;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Gxt
{
    /// <summary>
    /// Tells whether two items are the same, as the trader does: by Id, Data and attributes. Amounts, names,
    /// descriptions and the sequence of attributes or of Data's fields do not count, and 3.0 equals 3.
    /// </summary>
    public sealed class ItemComparer : IEqualityComparer<Item>
    {
        /// <summary>The same item, whatever it is called.</summary>
        public static readonly ItemComparer SameItem = new ItemComparer(false);

        /// <summary>The same item under the same names. Use this to find the very stack that a step's Remove means.</summary>
        public static readonly ItemComparer SameStack = new ItemComparer(true);

        readonly bool withNames;

        ItemComparer(bool withNames) => this.withNames = withNames;

        /// <inheritdoc/>
        public bool Equals(Item? x, Item? y) => x == null || y == null ? x == y : KeyOf(x) == KeyOf(y);

        /// <inheritdoc/>
        public int GetHashCode(Item item) => KeyOf(item).GetHashCode();

        string KeyOf(Item item)
        {
            var attributes = (item.Attributes ?? new List<AttributeModifier>())
                .Select(each => $"{Quoted(each.Id)} {each.Amount} {each.Kind} {DataKey(each.Data)}")
                .OrderBy(key => key, StringComparer.Ordinal);
            var names = withNames ? Quoted(item.DisplayName) + Quoted(item.Description) : "";
            return $"{Quoted(item.Id)} {DataKey(item.Data)} [{string.Join(",", attributes)}] {names}";
        }

        static string Quoted(string? text) => JsonConvert.ToString(text);

        /// <summary>Through JSON text, so that a JRaw, a decimal or a date counts as what the plugin is given.</summary>
        static string DataKey(JToken? data) => data == null ? "null" : ValueKey(Json.Read<JToken>(Json.Write(data)));

        static string ValueKey(JToken value) => value switch
        {
            JObject map => "{" + string.Join(",", map.Properties().OrderBy(field => field.Name, StringComparer.Ordinal)
                .Select(field => Quoted(field.Name) + ":" + ValueKey(field.Value))) + "}",
            JArray list => "[" + string.Join(",", list.Select(ValueKey)) + "]",
            JValue { Value: double number } when Math.Floor(number) == number =>
                new BigInteger(number).ToString(CultureInfo.InvariantCulture),
            _ => value?.ToString(Formatting.None) ?? "null",
        };
    }
}

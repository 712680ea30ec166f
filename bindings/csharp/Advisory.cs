using System.Collections.Generic;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;

// The advisory types. Names, descriptions, notes and Data may be null, and are then left out, as gxt-csharp does.
// Data is kept as an object, so that Mono can load these types, and report it, when Newtonsoft.Json is missing.
namespace Gxt.Advisory
{
    public class IdCard
    {
        public string DisplayName { get; set; }
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public JToken? Data { get => (JToken)data; set => data = value; }
        object data;
    }

    public class TradeOrder
    {
        public List<TradeRequest> Requests { get; set; } = new List<TradeRequest>();
        public bool AllOrNothing { get; set; }
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public string? Note { get; set; }
    }

    public class TradeResponse
    {
        public TradeOrder Order { get; set; }
        public List<TradeRequest> Trades { get; set; } = new List<TradeRequest>();
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public string? Note { get; set; }
    }

    /// <summary>Wanted and Offered are seen from the seller. MakeTradeOrder fills in an Id that is null.</summary>
    public class TradeRequest
    {
        public string Id { get; set; }
        public List<Item> Wanted { get; set; } = new List<Item>();
        public List<Item> Offered { get; set; } = new List<Item>();
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public JToken? Data { get => (JToken)data; set => data = value; }
        object data;
    }

    public class Item
    {
        public string Id { get; set; }
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public string? DisplayName { get; set; }
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public string? Description { get; set; }
        public List<AttributeModifier> Attributes { get; set; } = new List<AttributeModifier>();
        public uint Amount { get; set; }
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public JToken? Data { get => (JToken)data; set => data = value; }
        object data;
    }

    public class AttributeModifier
    {
        public string Id { get; set; }
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public string? DisplayName { get; set; }
        public int Amount { get; set; }
        public ModifierKind Kind { get; set; }
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public JToken? Data { get => (JToken)data; set => data = value; }
        object data;
    }

    [JsonConverter(typeof(StringEnumConverter))]
    public enum ModifierKind
    {
        Flat,
        Percent,
    }
}

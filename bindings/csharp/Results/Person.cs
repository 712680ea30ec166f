using System.ComponentModel;
using Newtonsoft.Json;
using static System.ComponentModel.EditorBrowsableState;

// The fields in lower case have the plugin's names. They stay for the programs that were written against them.
namespace Gxt
{
    /// <summary>The player, a contact or a stranger.</summary>
    public sealed class Person
    {
        /// <summary>A hash of both of their keys.</summary>
        [JsonIgnore] public string Id { get => id; set => id = value; }

        /// <summary>A contact's name as the player keeps it. Anyone else's is only what they claim.</summary>
        [JsonIgnore] public string Name { get => name; set => name = value; }

        /// <summary>For two people to compare over another channel.</summary>
        [JsonIgnore] public string CheckCode { get => check_code; set => check_code = value; }

        /// <summary>Whether this is a contact.</summary>
        [JsonIgnore] public bool Known { get => known; set => known = value; }

        /// <summary>Whether the player has said that the two compared check codes.</summary>
        public bool Verified { get; set; }

        /// <summary>The name of a contact whom this name could pass for. Show it as a warning.</summary>
        [JsonIgnore] public string? LooksLike { get => looks_like; set => looks_like = value; }

        /// <summary>In the list of contacts: their card, if it was short enough to keep.</summary>
        [JsonIgnore] public string? Card { get => card; set => card = value; }

#nullable disable
        [EditorBrowsable(Never)] public string id;
        [EditorBrowsable(Never)] public string name;
        [EditorBrowsable(Never)] public string check_code;
        [EditorBrowsable(Never)] public bool known;
        [EditorBrowsable(Never)] public string looks_like;
        [EditorBrowsable(Never)] public string card;
#nullable restore
    }
}

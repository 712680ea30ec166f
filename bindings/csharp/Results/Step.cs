using System.Collections.Generic;
using System.ComponentModel;
using Gxt.Advisory;
using Newtonsoft.Json;
using static System.ComponentModel.EditorBrowsableState;

// The fields in lower case have the plugin's names. They stay for the programs that were written against them.
namespace Gxt
{
    /// <summary>Take <see cref="Remove"/> out, put <see cref="Add"/> in and store <see cref="State"/>, all in one save. Then show <see cref="Send"/>.</summary>
    public sealed class Step
    {
        /// <summary>The trader's new state. It holds the private key.</summary>
        [JsonIgnore] public string State { get => state; set => state = value; }

        /// <summary>The id of the contact, trade, listing or message that the step concerns.</summary>
        [JsonIgnore] public string Id { get => id; set => id = value; }

        /// <summary>What leaves the inventory, spelt as the game gave it. <see cref="ItemComparer"/> finds the stacks.</summary>
        [JsonIgnore] public List<Item> Remove { get => remove; set => remove = value; }

        /// <summary>What arrives. A stranger may have written these, so refuse what the game does not have.</summary>
        [JsonIgnore] public List<Item> Add { get => add; set => add = value; }

        /// <summary>The chat messages for the player to copy.</summary>
        [JsonIgnore] public List<string> Send { get => send; set => send = value; }

        /// <summary>The price that a new order or listing asks. Refuse the step if the game could not take these later.</summary>
        [JsonIgnore] public List<Item> Expect { get => expect ?? new List<Item>(); set => expect = value; }

        /// <summary>After a merge: the ids of the trades that the two states finished differently.</summary>
        [JsonIgnore] public List<string>? Conflicts { get => conflicts; set => conflicts = value; }

#nullable disable
        [EditorBrowsable(Never)] public string state;
        [EditorBrowsable(Never)] public string id;
        [EditorBrowsable(Never)] public List<Item> remove;
        [EditorBrowsable(Never)] public List<Item> add;
        [EditorBrowsable(Never)] public List<string> send;
        [EditorBrowsable(Never)] public List<Item> expect;
        [EditorBrowsable(Never)] public List<string> conflicts;
#nullable restore
    }
}

using System;
using System.Collections.Generic;
using Gxt.Advisory;
using Newtonsoft.Json.Linq;

namespace Gxt
{
    /// <summary>
    /// Keeps the books of one save. It takes one step at a time, and calls the game's hooks on the caller's thread.
    /// Show a step's <c>send</c> only after its call has returned.
    /// </summary>
    public sealed class Trader
    {
        /// <summary>What <c>have</c> returns for a caller with no inventory.</summary>
        public static readonly IEnumerable<Item> Unchecked = new List<Item>().AsReadOnly();

        /// <summary>Traders that read their save take turns with each other, since two of them may share one.</summary>
        static readonly object SharedTurn = new object();

        readonly Func<IEnumerable<Item>> have;
        readonly Action<Step> apply;
        readonly Func<string> stored;
        readonly object turn;
        string lastState;
        bool stepping;

        /// <summary>The state after the last step that the game applied. It is secret.</summary>
        public string State => stored == null ? lastState
            : stored() ?? throw new GxtException("invalid state: the save holds no state");

        /// <summary>Opens a stored state, and keeps it in memory from then on.</summary>
        /// <exception cref="GxtException">"invalid state" if the state is damaged.</exception>
        public Trader(string state, Func<IEnumerable<Item>> have, Action<Step> apply) : this(state, have, apply, null)
        {
        }

        /// <summary>Opens a stored state.</summary>
        /// <param name="state">As the last step gave it.</param>
        /// <param name="have">What the player holds now.</param>
        /// <param name="apply">
        /// Takes <c>remove</c> out, puts <c>add</c> in and stores <c>state</c>, all in one save; or throws, and changes
        /// nothing. The trader then keeps its old state.
        /// </param>
        /// <param name="stored">
        /// The state that the save holds now. Every call starts from it, so two traders on one save cannot pay twice.
        /// </param>
        /// <exception cref="GxtException">"invalid state" if the state is damaged.</exception>
        public Trader(string state, Func<IEnumerable<Item>> have, Action<Step> apply, Func<string> stored)
            : this(have, apply, stored)
        {
            lastState = state;
            // So that a damaged state shows when the save is loaded.
            Read("");
        }

        Trader(Func<IEnumerable<Item>> have, Action<Step> apply, Func<string> stored)
        {
            JsonLibrary.Require();
            this.have = have ?? throw new ArgumentNullException(nameof(have));
            this.apply = apply ?? throw new ArgumentNullException(nameof(apply));
            this.stored = stored;
            turn = stored == null ? new object() : SharedTurn;
        }

        /// <summary>Makes a trader for a save that has none, and has the game store it.</summary>
        /// <exception cref="GxtException">"invalid request" if the name is empty.</exception>
        public static Trader Create(string name, Func<IEnumerable<Item>> have, Action<Step> apply, string key = null,
            int? chatLimit = null) => new Trader(have, apply, null).Begin(name, key, chatLimit);

        /// <summary>Opens the save's trader. If <paramref name="stored"/> gives null, makes one and has the game store it.</summary>
        /// <exception cref="GxtException">"invalid state" if the stored state is damaged.</exception>
        public static Trader Open(string name, Func<IEnumerable<Item>> have, Action<Step> apply, Func<string> stored,
            int? chatLimit = null)
        {
            lock (SharedTurn)
            {
                var state = stored();
                if (state != null) return new Trader(state, have, apply, stored);
                return new Trader(have, apply, stored).Begin(name, null, chatLimit);
            }
        }

        Trader Begin(string name, string key, int? chatLimit)
        {
            Take("trader_new", () => new { name, key, chat_limit = chatLimit });
            return this;
        }

        public List<Found> Read(string text) => Call<Reading>("trader_read", new { state = State, text }).found;

        public Overview List() => Call<Overview>("trader_list", new { state = State });

        public Step AddContact(string token, string name = null) =>
            Take("trader_add_contact", () => new { state = State, token, name });

        /// <summary><paramref name="to"/> is a contact's id.</summary>
        public Step Offer(string to, TradeOrder order) =>
            Take("trader_offer", () => new { order, have = Holdings(), state = State, to });

        /// <summary><paramref name="accept"/> holds the ids of the requests taken. An empty list declines.</summary>
        public Step Answer(string token, IEnumerable<string> accept, string note = null) =>
            Take("trader_answer", () => new { have = Holdings(), state = State, token, accept, note });

        public Step Settle(string token) => Take("trader_settle", () => new { state = State, token });

        public Step Message<T>(string to, T payload, string parent = null) =>
            Take("trader_message", () => new { payload, state = State, to, parent });

        public Step RenameContact(string id, string name) =>
            Take("trader_rename_contact", () => new { state = State, id, name });

        public Step RemoveContact(string id) => Take("trader_remove_contact", () => new { state = State, id });

        public Step Update(string name = null, JToken data = null, int? chatLimit = null) =>
            Take("trader_update", () => new { data, state = State, name, chat_limit = chatLimit });

        public Step Merge(string other) => Take("trader_merge", () => new { state = State, other });

        object Holdings()
        {
            var items = have();
            return ReferenceEquals(items, Unchecked) ? "unchecked" : (object)items;
        }

        Step Take(string name, Func<object> request)
        {
            lock (turn)
            {
                if (stepping) throw new GxtException("invalid request: a hook cannot take another step");
                stepping = true;
                try
                {
                    var step = Call<Step>(name, request());
                    var state = step.state;
                    apply(step);
                    lastState = state;
                    return step;
                }
                finally
                {
                    stepping = false;
                }
            }
        }

        static T Call<T>(string name, object request) => Json.Read<T>(GxtSdk.Call(name, request));

        sealed class Reading
        {
            public List<Found> found { get; set; }
        }
    }
}

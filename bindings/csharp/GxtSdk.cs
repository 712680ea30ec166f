using System.Collections.Generic;
using Gxt.Advisory;

namespace Gxt
{
    /// <summary>
    /// A replacement for gxt-csharp. Any thread may call it; calls take turns on one plugin instance.
    /// What the plugin refuses is a <see cref="GxtException"/>.
    /// </summary>
    public static class GxtSdk
    {
        /// <summary>Where to unpack the native library. Set it before the first call, to a folder that only the user can write.</summary>
        public static string? LibraryFolder { get; set; }

        /// <summary>A libgxt to load in place of the one that Gxt.dll carries. Set it before the first call.</summary>
        public static string? LibraryPath { get; set; }

        /// <summary>Wipes and frees the plugin instance, with the keys that it has cached. A later call makes a new one.</summary>
        public static void Shutdown() => PluginInstance.Shutdown();

        // A caller's own value comes first in each request. Raw JSON in it then cannot override another field,
        // because the last of a repeated name wins.

        /// <summary>A new private key, gxk:…. Keep it secret.</summary>
        /// <exception cref="GxtException">"host error" if the native library cannot be loaded.</exception>
        public static string MakeKey() => PluginInstance.Call("make_key", "");

        /// <summary>The public card of <paramref name="key"/>, gxi:…. Anyone can read <paramref name="meta"/>.</summary>
        /// <exception cref="GxtException">"wrong kind" if that is no key, "json error" or "too large" for the meta.</exception>
        public static string MakeIdCard<T>(string key, T meta) => Call("make_id_card", new { meta, key });

        /// <summary>Checks the token in a pasted text. The payload of a message is its encrypted box.</summary>
        /// <exception cref="GxtException">"bad prefix" if there is none, or the fault of a damaged one.</exception>
        public static Envelope<T> VerifyMessage<T>(string message)
        {
            JsonLibrary.Require();
            return Json.ReadEnvelope<T>(PluginInstance.Call("verify_message", message ?? ""));
        }

        /// <summary>A message, gxm:…, that only the owner of <paramref name="id_card"/> and the sender can read.</summary>
        /// <param name="compact">Set it only if the recipient reads compact messages, which gxt 4.1 does not.</param>
        /// <exception cref="GxtException">"wrong kind", "json error", or "too large" past about 32 kB.</exception>
        public static string EncryptMessage<T>(string key, string id_card, T payload, string? parent = null,
            bool compact = false) =>
            Call("encrypt_message", new { payload, key, id_card, parent, compact });

        /// <summary>Verifies and opens a message for <paramref name="key"/>, from anyone.</summary>
        /// <exception cref="GxtException">"access denied" if it is for someone else, or the fault of a damaged one.</exception>
        public static Envelope<T> DecryptMessage<T>(string message, string key) =>
            Json.ReadEnvelope<T>(Call("decrypt_message", new { message, key }));

        /// <summary>Refuses a message from anyone but the owner of the card <paramref name="from"/>.</summary>
        /// <exception cref="GxtException">"wrong sender" or "access denied".</exception>
        public static Envelope<T> DecryptMessage<T>(string message, string key, string from)
        {
            // A card that failed to load must not turn the check off.
            if (from == null) throw new GxtException("invalid request: from is missing");
            return Json.ReadEnvelope<T>(Call("decrypt_message", new { message, key, from }));
        }

        /// <summary>The token of an order for the owner of <paramref name="id_card"/>. <see cref="Trader"/> also keeps the books.</summary>
        /// <exception cref="GxtException">"invalid trade" or "too large".</exception>
        public static string MakeTradeOrder(string key, string id_card, TradeOrder order, bool compact = false) =>
            Call("make_trade_order", new { order, key, id_card, compact });

        /// <summary><paramref name="accept"/> holds the ids of the requests taken. An empty list declines.</summary>
        /// <exception cref="GxtException">"wrong sender", "invalid trade", or "already settled" if <paramref name="settled"/> has its id.</exception>
        public static TradeAnswer AnswerTrade(string key, string id_card, string order, IEnumerable<string> accept,
            string? note = null, IEnumerable<string>? settled = null, bool compact = false) =>
            Json.Read<TradeAnswer>(Call("answer_trade", new { key, id_card, order, accept, note, settled, compact }));

        /// <summary>Checks the buyer's response against the seller's own order, and says what the seller gets.</summary>
        /// <exception cref="GxtException">"wrong sender", "invalid parent", "invalid trade" or "already settled".</exception>
        public static Settlement SettleTrade(string key, string id_card, string order, string response,
            IEnumerable<string>? settled = null) =>
            Json.Read<Settlement>(Call("settle_trade", new { key, id_card, order, response, settled }));

        // An assembly that was compiled without `compact` binds to exactly these.

        public static string EncryptMessage<T>(string key, string id_card, T payload, string parent) =>
            EncryptMessage(key, id_card, payload, parent, false);

        public static string MakeTradeOrder(string key, string id_card, TradeOrder order) =>
            MakeTradeOrder(key, id_card, order, false);

        public static TradeAnswer AnswerTrade(string key, string id_card, string order, IEnumerable<string> accept,
            string note, IEnumerable<string> settled) =>
            AnswerTrade(key, id_card, order, accept, note, settled, false);

        internal static string Call(string name, object request)
        {
            JsonLibrary.Require();
            return PluginInstance.Call(name, Json.Write(request));
        }
    }
}

using System;

namespace Gxt
{
    /// <summary>A refusal by the plugin or the trader. What the game's own hooks throw passes through as it is.</summary>
    public sealed class GxtException : Exception
    {
        internal GxtException(string message, Exception? cause = null) : base(message, cause)
        {
            Code = message.Split(':')[0];
        }

        /// <summary>The stable phrase: one of <see cref="ErrorCodes"/>.</summary>
        public string Code { get; }
    }

    /// <summary>The values of <see cref="GxtException.Code"/>. docs/api.md says when each is used.</summary>
    public static class ErrorCodes
    {
        public const string BadPrefix = "bad prefix";
        public const string UnknownPayloadKind = "unknown payload kind";
        public const string DecodeError = "decode error";
        public const string DecompressError = "decompress error";
        public const string CborError = "cbor error";
        public const string JsonError = "json error";
        public const string BadHex = "bad hex";
        public const string InvalidHexSize = "invalid hex size";
        public const string InvalidRecord = "invalid record";
        public const string InvalidId = "invalid id";
        public const string InvalidSignature = "invalid signature";
        public const string AccessDenied = "access denied";
        public const string EncryptError = "encrypt error";
        public const string InvalidRequest = "invalid request";
        public const string WrongKind = "wrong kind";
        public const string UnsupportedVersion = "unsupported version";
        public const string TooLarge = "too large";
        public const string TooDeep = "too deep";
        public const string InvalidParent = "invalid parent";
        public const string WrongSender = "wrong sender";
        public const string WeakKey = "weak key";
        public const string WeakRandom = "weak random";
        public const string InvalidTrade = "invalid trade";
        public const string AlreadySettled = "already settled";
        public const string NotEnoughItems = "not enough items";
        public const string UnknownContact = "unknown contact";
        public const string InvalidState = "invalid state";
        public const string Expired = "expired";
        public const string WrongRequest = "wrong request";
        public const string TooEarly = "too early";

        /// <summary>libgxt or an assembly cannot be loaded, or the plugin stopped.</summary>
        public const string HostError = "host error";
    }
}

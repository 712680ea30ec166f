using System.ComponentModel;
using Newtonsoft.Json;
using static System.ComponentModel.EditorBrowsableState;

// The fields in lower case have the plugin's names. They stay for the programs that were written against them.
namespace Gxt
{
    /// <summary>What a token is.</summary>
    public enum PayloadKind
    {
        /// <summary>A card.</summary>
        Id,
        /// <summary>A message.</summary>
        Msg,
        /// <summary>A private key.</summary>
        Key,
    }

    /// <summary>What a token holds, once verified.</summary>
    public struct Envelope<T>
    {
        /// <summary>The token's format.</summary>
        [JsonIgnore] public byte Version { get => version; set => version = value; }

        /// <summary>The signer's key for signatures.</summary>
        [JsonIgnore] public string VerificationKey { get => verification_key; set => verification_key = value; }

        /// <summary>The signer's key for encryption.</summary>
        [JsonIgnore] public string EncryptionKey { get => encryption_key; set => encryption_key = value; }

        /// <summary>What the token is.</summary>
        [JsonIgnore] public PayloadKind Kind { get => kind; set => kind = value; }

        /// <summary>A card's meta, or a message's content.</summary>
        [JsonIgnore] public T Payload { get => payload; set => payload = value; }

        /// <summary>The id of the message that this one answers. Anyone can change it unless <see cref="ParentSigned"/> is true.</summary>
        [JsonIgnore] public string? Parent { get => parent; set => parent = value; }

        /// <summary>The same however the token is wrapped.</summary>
        [JsonIgnore] public string Id { get => id; set => id = value; }

        /// <summary>In hex.</summary>
        [JsonIgnore] public string Signature { get => signature; set => signature = value; }

        /// <summary>Whether the sender signed <see cref="Parent"/>, or its absence.</summary>
        [JsonIgnore] public bool ParentSigned { get => parent_signed; set => parent_signed = value; }

#nullable disable
        [EditorBrowsable(Never)] public byte version;
        [EditorBrowsable(Never)] public string verification_key;
        [EditorBrowsable(Never)] public string encryption_key;
        [EditorBrowsable(Never)] public PayloadKind kind;
        [EditorBrowsable(Never)] public T payload;
        [EditorBrowsable(Never)] public string parent;
        [EditorBrowsable(Never)] public string id;
        [EditorBrowsable(Never)] public string signature;
        [EditorBrowsable(Never)] public bool parent_signed;
#nullable restore
    }
}

namespace Gxt
{
    public enum PayloadKind
    {
        Id,
        Msg,
        Key,
    }

    /// <summary>What a token holds, once verified. The fields have the plugin's names.</summary>
    public struct Envelope<T>
    {
        public byte version;
        public string verification_key;
        public string encryption_key;
        public PayloadKind kind;
        public T payload;

        /// <summary>Null if there is none. Anyone can change it unless <see cref="parent_signed"/> is true.</summary>
        public string parent;
        public string id;
        public string signature;
        public bool parent_signed;
    }
}

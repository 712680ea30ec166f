using System.ComponentModel;
using Newtonsoft.Json;
using static System.ComponentModel.EditorBrowsableState;

// The fields in lower case have the plugin's names. They stay for the programs that were written against them.
namespace Gxt
{
    /// <summary>A request that a gateway may let through.</summary>
    public sealed class CheckedRequest
    {
        /// <summary>Who called, as 128 hex digits.</summary>
        [JsonIgnore] public string Caller { get => caller; set => caller = value; }

        /// <summary>Refuse any other request with this id until <see cref="Expires"/>.</summary>
        [JsonIgnore] public string Id { get => id; set => id = value; }

        /// <summary>Unix seconds.</summary>
        [JsonIgnore] public long Expires { get => expires; set => expires = value; }

        /// <summary>The real body of a sealed request, and otherwise null.</summary>
        [JsonIgnore] public string? Body { get => body; set => body = value; }

#nullable disable
        [EditorBrowsable(Never)] public string caller;
        [EditorBrowsable(Never)] public string id;
        [EditorBrowsable(Never)] public long expires;
        [EditorBrowsable(Never)] public string body;
#nullable restore
    }

    /// <summary>What a sealed response holds.</summary>
    public sealed class OpenedResponse
    {
        /// <summary>The backend's status.</summary>
        [JsonIgnore] public int Status { get => status; set => status = value; }

        /// <summary>The backend's text.</summary>
        [JsonIgnore] public string Body { get => body; set => body = value; }

#nullable disable
        [EditorBrowsable(Never)] public int status;
        [EditorBrowsable(Never)] public string body;
#nullable restore
    }
}

using System;

namespace Gxt
{
    /// <summary>Every failure of <see cref="GxtSdk"/>.</summary>
    public sealed class GxtException : Exception
    {
        internal GxtException(string message, Exception cause = null) : base(message, cause)
        {
            Code = message.Split(':')[0];
        }

        /// <summary>The stable phrase, such as "access denied". It is "host error" if libgxt or Newtonsoft.Json cannot be loaded.</summary>
        public string Code { get; }
    }
}

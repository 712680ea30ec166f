using System;
using System.IO;
using System.Runtime.CompilerServices;

namespace Gxt
{
    /// <summary>Checks for Newtonsoft.Json before any method that names its types is compiled, and so fails to load.</summary>
    static class JsonLibrary
    {
        public static void Require()
        {
            try
            {
                Touch();
            }
            catch (Exception error) when (error is IOException || error is TypeLoadException || error is BadImageFormatException)
            {
                throw new GxtException("host error: Newtonsoft.Json cannot be loaded; put Newtonsoft.Json.dll beside Gxt.dll", error);
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        static object Touch() => new Newtonsoft.Json.Linq.JArray();
    }
}

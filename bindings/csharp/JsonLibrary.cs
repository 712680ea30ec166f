using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Gxt
{
    /// <summary>Names the assembly that is missing, where the runtime would only fail somewhere inside Newtonsoft.Json.</summary>
    static class JsonLibrary
    {
        /// <summary>What Newtonsoft.Json needs, and a lean Mono such as Unity's may lack.</summary>
        static readonly string[] Needed =
        {
            "System.Runtime.Serialization, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089",
            "System.Numerics, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089",
            "System.Xml.Linq, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089",
            "System.Data, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089",
        };

        /// <summary>To be called before any method that names Newtonsoft's types is compiled, and so fails to load.</summary>
        public static void Require()
        {
            try
            {
                Touch();
            }
            catch (Exception error) when (IsLoadFailure(error))
            {
                throw Missing(error) ??
                    new GxtException("host error: Newtonsoft.Json cannot be loaded; put Newtonsoft.Json.dll beside Gxt.dll", error);
            }
        }

        /// <summary>Null unless <paramref name="error"/> comes from an assembly of the runtime's that is missing.</summary>
        public static GxtException? Missing(Exception error)
        {
            if (!IsLoadFailure(error)) return null;
            var files = string.Join(", ", Needed.Where(name => !Loads(name)).Select(name => name.Split(',')[0] + ".dll"));
            return files == "" ? null : new GxtException($"host error: this runtime lacks {files}; ship them beside Gxt.dll", error);
        }

        static bool IsLoadFailure(Exception? error) => error != null &&
            (error is IOException || error is TypeLoadException || error is BadImageFormatException || IsLoadFailure(error.InnerException));

        static bool Loads(string name)
        {
            try
            {
                return Assembly.Load(name) != null;
            }
            catch (Exception error) when (IsLoadFailure(error))
            {
                return false;
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        static object Touch() => new Newtonsoft.Json.Linq.JArray();
    }
}

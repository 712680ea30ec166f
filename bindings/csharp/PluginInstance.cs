using System;
using System.IO;

namespace Gxt
{
    /// <summary>The plugin inside libgxt, which lets threads take turns and gives the plugin a stack of its own.</summary>
    static class PluginInstance
    {
        static readonly object Loading = new object();
        static NativeLibrary library;

        public static string Call(string name, string input)
        {
            var loaded = Library();
            var output = loaded.Call(CString.From(name), CString.From(input));
            if (output == IntPtr.Zero) throw new GxtException(CString.Read(loaded.LastError()));
            try
            {
                return CString.Read(output);
            }
            finally
            {
                loaded.Free(output);
            }
        }

        public static void Shutdown()
        {
            lock (Loading) library?.Shutdown();
        }

        static NativeLibrary Library()
        {
            lock (Loading)
            {
                if (library != null) return library;
                try
                {
                    library = GxtSdk.LibraryPath != null
                        ? new NativeLibrary(Path.GetFullPath(GxtSdk.LibraryPath))
                        : EmbeddedLibrary.Open(GxtSdk.LibraryFolder);
                }
                catch (Exception error) when (EmbeddedLibrary.IsFileFailure(error))
                {
                    throw new GxtException("host error: libgxt cannot be loaded: " + error.Message, error);
                }
                ShutDownWhenUnloaded();
                return library;
            }
        }

        /// <summary>netstandard2.0 has no AssemblyLoadContext, so its event is reached by reflection.</summary>
        static void ShutDownWhenUnloaded()
        {
            if (!AppDomain.CurrentDomain.IsDefaultAppDomain())
                AppDomain.CurrentDomain.DomainUnload += (sender, arguments) => Shutdown();

            var type = Type.GetType("System.Runtime.Loader.AssemblyLoadContext");
            if (type?.GetProperty("IsCollectible") == null) return;
            var context = type.GetMethod("GetLoadContext")?.Invoke(null, new object[] { typeof(PluginInstance).Assembly });
            if (context == null || !(bool)type.GetProperty("IsCollectible").GetValue(context)) return;
            var unloading = type.GetEvent("Unloading");
            var handler = new Action<object>(OnUnloading).Method;
            unloading?.AddEventHandler(context, Delegate.CreateDelegate(unloading.EventHandlerType, handler));
        }

        static void OnUnloading(object context) => Shutdown();
    }
}

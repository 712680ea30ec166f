using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;

namespace Gxt
{
    /// <summary>The embedded plugin.wasm, running under libextism.</summary>
    static class PluginInstance
    {
        static readonly Encoding Utf8 = new UTF8Encoding(false, throwOnInvalidBytes: true);
        static readonly object Turn = new object();
        static IntPtr plugin;

        public static string Call(string name, string input)
        {
            try
            {
                var bytes = Utf8.GetBytes(input);
                lock (Turn)
                {
                    if (plugin == IntPtr.Zero) plugin = Load();
                    if (extism_plugin_call(plugin, name, bytes, (ulong)bytes.Length) != 0)
                    {
                        var error = Marshal.PtrToStringAnsi(extism_plugin_error(plugin));
                        throw new GxtException(error ?? "host error: the call failed");
                    }
                    var output = new byte[extism_plugin_output_length(plugin)];
                    Marshal.Copy(extism_plugin_output_data(plugin), output, 0, output.Length);
                    return Utf8.GetString(output);
                }
            }
            catch (EncoderFallbackException)
            {
                throw new GxtException("json error: a string holds a lone surrogate");
            }
            catch (Exception error) when (error is TypeLoadException || error is BadImageFormatException)
            {
                throw new GxtException("host error: libextism cannot be loaded; put it beside Gxt.dll", error);
            }
        }

        static IntPtr Load()
        {
            var wasm = new MemoryStream();
            using (var resource = typeof(PluginInstance).Assembly.GetManifestResourceStream("plugin.wasm"))
            {
                resource.CopyTo(wasm);
            }
            var loaded = extism_plugin_new(wasm.ToArray(), (ulong)wasm.Length, IntPtr.Zero, 0, true, out var error);
            if (loaded != IntPtr.Zero) return loaded;
            var reason = Marshal.PtrToStringAnsi(error);
            extism_plugin_new_error_free(error);
            throw new GxtException("host error: " + reason);
        }

        const string Library = "extism";

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        static extern IntPtr extism_plugin_new(byte[] wasm, ulong size, IntPtr functions, ulong functionCount,
            [MarshalAs(UnmanagedType.I1)] bool withWasi, out IntPtr error);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        static extern void extism_plugin_new_error_free(IntPtr error);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        static extern int extism_plugin_call(IntPtr instance, string name, byte[] input, ulong size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        static extern IntPtr extism_plugin_error(IntPtr instance);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        static extern ulong extism_plugin_output_length(IntPtr instance);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        static extern IntPtr extism_plugin_output_data(IntPtr instance);
    }
}

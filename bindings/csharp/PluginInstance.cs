using System;
using System.IO;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;
using static Gxt.LibExtism;

namespace Gxt
{
    /// <summary>The embedded plugin.wasm, running under libextism.</summary>
    static class PluginInstance
    {
        const int StackSize = 8 << 20;
        static readonly Encoding Utf8 = new UTF8Encoding(false, throwOnInvalidBytes: true);
        static readonly object Turn = new object();
        static IntPtr plugin;

        public static string Call(string name, string input)
        {
            string output = null;
            ExceptionDispatchInfo failure = null;
            // Wasm runs on the native stack, and a deeply nested token needs more of it than a game's thread may have.
            var thread = new Thread(() =>
            {
                try
                {
                    lock (Turn) output = Run(name, input);
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }
            }, StackSize) { IsBackground = true };
            thread.Start();
            thread.Join();
            failure?.Throw();
            return output;
        }

        static string Run(string name, string input)
        {
            try
            {
                var bytes = Utf8.GetBytes(input);
                if (plugin == IntPtr.Zero) Load();
                if (extism_plugin_call(plugin, name, bytes, (ulong)bytes.Length) != 0)
                {
                    var error = Marshal.PtrToStringAnsi(extism_plugin_error(plugin));
                    throw new GxtException(error ?? "host error: the call failed");
                }
                var output = new byte[extism_plugin_output_length(plugin)];
                Marshal.Copy(extism_plugin_output_data(plugin), output, 0, output.Length);
                return Utf8.GetString(output);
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

        static void Load()
        {
            var wasm = new MemoryStream();
            using (var resource = typeof(PluginInstance).Assembly.GetManifestResourceStream("plugin.wasm"))
            {
                resource.CopyTo(wasm);
            }
            string reason = null;
            Action attempt = () =>
            {
                plugin = extism_plugin_new(wasm.ToArray(), (ulong)wasm.Length, IntPtr.Zero, 0, true, out var error);
                if (plugin != IntPtr.Zero) return;
                reason = Marshal.PtrToStringAnsi(error);
                extism_plugin_new_error_free(error);
            };
            attempt();
            // libextism fails if it cannot make its cache folder.
            if (plugin == IntPtr.Zero) WithoutCache(attempt);
            if (plugin == IntPtr.Zero) throw new GxtException("host error: " + reason);
        }
    }
}

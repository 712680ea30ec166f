// plugin.wasm under libextism, by P/Invoke. Extism's .NET SDK wraps the same functions.
using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;

sealed class Plugin
{
    readonly IntPtr plugin;

    public Plugin(string path)
    {
        var wasm = File.ReadAllBytes(path);
        plugin = extism_plugin_new(wasm, (ulong)wasm.Length, IntPtr.Zero, 0, withWasi: true, error: out var error);
        if (plugin == IntPtr.Zero) throw new IOException(Marshal.PtrToStringUTF8(error));
    }

    public string Call(string name, string input) => Call(name, Encoding.UTF8.GetBytes(input));

    public string Call(string name, byte[] input)
    {
        if (extism_plugin_call(plugin, name, input, (ulong)input.Length) != 0)
            throw new InvalidOperationException(Marshal.PtrToStringUTF8(extism_plugin_error(plugin)));
        return Marshal.PtrToStringUTF8(extism_plugin_output_data(plugin), (int)extism_plugin_output_length(plugin));
    }

    [DllImport("extism")]
    static extern IntPtr extism_plugin_new(byte[] wasm, ulong size, IntPtr functions, ulong functionCount,
        [MarshalAs(UnmanagedType.I1)] bool withWasi, out IntPtr error);
    [DllImport("extism")] static extern int extism_plugin_call(IntPtr plugin, string name, byte[] input, ulong size);
    [DllImport("extism")] static extern IntPtr extism_plugin_error(IntPtr plugin);
    [DllImport("extism")] static extern ulong extism_plugin_output_length(IntPtr plugin);
    [DllImport("extism")] static extern IntPtr extism_plugin_output_data(IntPtr plugin);
}

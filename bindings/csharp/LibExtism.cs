using System;
using System.Runtime.InteropServices;

namespace Gxt
{
    /// <summary>The native functions that the binding calls.</summary>
    static class LibExtism
    {
        const string CacheVariable = "EXTISM_CACHE_CONFIG";

        /// <summary>
        /// Runs <paramref name="load"/> with libextism's cache off, unless the user has chosen one. Only an empty
        /// variable does that, and .NET can neither set an empty one nor reach the native environment.
        /// </summary>
        public static void WithoutCache(Action load)
        {
            if (Environment.GetEnvironmentVariable(CacheVariable) != null) return;
            var windows = Environment.OSVersion.Platform == PlatformID.Win32NT;
            if (windows ? !SetEnvironmentVariable(CacheVariable, "") : setenv(CacheVariable, "", 0) != 0) return;
            try
            {
                load();
            }
            finally
            {
                if (windows) SetEnvironmentVariable(CacheVariable, null);
                else unsetenv(CacheVariable);
            }
        }

        [DllImport("kernel32", CharSet = CharSet.Unicode)]
        static extern bool SetEnvironmentVariable(string name, string value);

        [DllImport("libc")]
        static extern int setenv(string name, string value, int overwrite);

        [DllImport("libc")]
        static extern int unsetenv(string name);

        const string Library = "extism";

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern IntPtr extism_plugin_new(byte[] wasm, ulong size, IntPtr functions, ulong functionCount,
            [MarshalAs(UnmanagedType.I1)] bool withWasi, out IntPtr error);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern void extism_plugin_new_error_free(IntPtr error);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int extism_plugin_call(IntPtr instance, string name, byte[] input, ulong size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern IntPtr extism_plugin_error(IntPtr instance);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern ulong extism_plugin_output_length(IntPtr instance);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern IntPtr extism_plugin_output_data(IntPtr instance);
    }
}

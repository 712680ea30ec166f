using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;

namespace Gxt
{
    /// <summary>
    /// libgxt, opened by its path. DllImport would search beside the assembly, which has no place on disk when a mod
    /// loader reads it from bytes.
    /// </summary>
    sealed class NativeLibrary
    {
        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        public delegate IntPtr CallFunction(byte[] name, byte[] input);

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        public delegate IntPtr ErrorFunction();

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        public delegate void FreeFunction(IntPtr text);

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        public delegate void ShutdownFunction();

        public readonly CallFunction Call;
        public readonly ErrorFunction LastError;
        public readonly FreeFunction Free;
        public readonly ShutdownFunction Shutdown;

        /// <exception cref="IOException">The file is missing, or is not libgxt for this process.</exception>
        public NativeLibrary(string path)
        {
            var handle = Platform.OpenLibrary(path);
            Call = Function<CallFunction>(handle, "gxt_call");
            LastError = Function<ErrorFunction>(handle, "gxt_last_error");
            Free = Function<FreeFunction>(handle, "gxt_free_string");
            Shutdown = Function<ShutdownFunction>(handle, "gxt_shutdown");
        }

        static T Function<T>(IntPtr handle, string name)
        {
            var address = Platform.FindSymbol(handle, name);
            if (address == IntPtr.Zero) throw new IOException("the library has no function " + name);
            return Marshal.GetDelegateForFunctionPointer<T>(address);
        }
    }

    /// <summary>C strings in UTF-8. The runtime's own marshalling would use the ANSI code page on Windows.</summary>
    static class CString
    {
        /// <summary>A zero would end the string early, and means nothing in a token.</summary>
        public static byte[] From(string text) => Encoding.UTF8.GetBytes(text.Replace("\0", "") + "\0");

        public static string Read(IntPtr start)
        {
            var length = 0;
            while (start != IntPtr.Zero && Marshal.ReadByte(start, length) != 0) length++;
            var bytes = new byte[length];
            if (length > 0) Marshal.Copy(start, bytes, 0, length);
            return Encoding.UTF8.GetString(bytes);
        }
    }
}

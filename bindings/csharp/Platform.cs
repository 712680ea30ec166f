using System;
using System.IO;
using System.Runtime.InteropServices;

namespace Gxt
{
    /// <summary>What differs between Windows, Linux and macOS.</summary>
    static class Platform
    {
        static readonly bool IsWindows = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);
        static readonly bool IsMac = RuntimeInformation.IsOSPlatform(OSPlatform.OSX);

        /// <summary>Such as "windows-x64". It is the process's architecture that counts, not the machine's.</summary>
        public static string Name => (IsWindows ? "windows-" : IsMac ? "macos-" : "linux-") + Architecture;

        public static string LibraryName => IsWindows ? "gxt.dll" : IsMac ? "libgxt.dylib" : "libgxt.so";

        /// <summary>The program that opens a file as a double click would. Null on Windows, whose shell does that.</summary>
        public static string? Opener => IsWindows ? null : IsMac ? "open" : "xdg-open";

        static string Architecture
        {
            get
            {
                // Mono on Windows may report the machine's architecture.
                var reported = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
                return reported[0] != 'x' ? reported : IntPtr.Size == 8 ? "x64" : "x86";
            }
        }

        public static IntPtr OpenLibrary(string path)
        {
            const int Now = 2, Local = 4;
            // The first call of a P/Invoke loads code, which would clear the error that is asked for below.
            if (!IsWindows) LastLoadError();
            var handle = IsWindows ? Windows.LoadLibraryW(path)
                : IsMac ? Mac.dlopen(CString.From(path), Now | Local)
                : Linux.dlopen(CString.From(path), Now);
            if (handle != IntPtr.Zero) return handle;
            throw new IOException(IsWindows ? $"{path}: error {Marshal.GetLastWin32Error()}" : LastLoadError());
        }

        static string LastLoadError() => CString.Read(IsMac ? Mac.dlerror() : Linux.dlerror());

        public static IntPtr FindSymbol(IntPtr handle, string name) =>
            IsWindows ? Windows.GetProcAddress(handle, name) : IsMac ? Mac.dlsym(handle, name) : Linux.dlsym(handle, name);

        /// <summary>On Windows, the user's own application data and temporary folder are private already.</summary>
        public static void MakePrivateFolder(string path)
        {
            const int OwnerOnly = 0x1c0;
            Directory.CreateDirectory(path);
            if (IsWindows) return;
            // Only the owner, or root, may do either.
            var name = CString.From(path);
            if (Posix.chown(name, Posix.geteuid(), -1) != 0 || Posix.chmod(name, OwnerOnly) != 0)
                throw new IOException(path + " belongs to another user");
        }

        static class Windows
        {
            [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
            public static extern IntPtr LoadLibraryW(string path);
            [DllImport("kernel32", CharSet = CharSet.Ansi, ExactSpelling = true)]
            public static extern IntPtr GetProcAddress(IntPtr handle, string name);
        }

        static class Linux
        {
            [DllImport("libdl.so.2")] public static extern IntPtr dlopen(byte[] path, int flags);
            [DllImport("libdl.so.2")] public static extern IntPtr dlsym(IntPtr handle, string name);
            [DllImport("libdl.so.2")] public static extern IntPtr dlerror();
        }

        static class Mac
        {
            const string System = "/usr/lib/libSystem.dylib";
            [DllImport(System)] public static extern IntPtr dlopen(byte[] path, int flags);
            [DllImport(System)] public static extern IntPtr dlsym(IntPtr handle, string name);
            [DllImport(System)] public static extern IntPtr dlerror();
        }

        static class Posix
        {
            [DllImport("libc")] public static extern int chmod(byte[] path, int mode);
            [DllImport("libc")] public static extern int chown(byte[] path, int user, int group);
            [DllImport("libc")] public static extern int geteuid();
        }
    }
}

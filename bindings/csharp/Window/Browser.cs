using System;
using System.ComponentModel;
using System.Diagnostics;
using System.IO;

namespace Gxt
{
    /// <summary>Opens a secret address. Other users can read a command line, so the browser gets a private file that leads there.</summary>
    sealed class Browser : IDisposable
    {
        readonly string folder = Path.Combine(Path.GetTempPath(), "gxt-window-" + Guid.NewGuid().ToString("N"));

        public bool Open(string url)
        {
            try
            {
                Platform.MakePrivateFolder(folder);
                var file = Path.Combine(folder, "open.html");
                File.WriteAllText(file, $"<!doctype html><meta http-equiv=\"refresh\" content=\"0;url={url}\">");
                var start = Platform.Opener == null ? new ProcessStartInfo(file) { UseShellExecute = true }
                    : new ProcessStartInfo(Platform.Opener, $"\"{file}\"") { UseShellExecute = false };
                Process.Start(start)?.Dispose();
                return true;
            }
            catch (Exception error) when (error is Win32Exception || EmbeddedLibrary.IsFileFailure(error))
            {
                return false;
            }
        }

        public void Dispose() => EmbeddedLibrary.Attempt(() => Directory.Delete(folder, true));
    }
}

using System;
using System.Collections.Generic;
using System.IO;
using System.IO.Compression;
using System.Linq;
using System.Security.Cryptography;

namespace Gxt
{
    /// <summary>Unpacks the libgxt that this assembly carries for this platform, and opens it.</summary>
    static class EmbeddedLibrary
    {
        /// <summary>Each library is the resource "PLATFORM.SHA256.gz". Null if there is none for this platform.</summary>
        static string Resource => typeof(EmbeddedLibrary).Assembly.GetManifestResourceNames()
            .FirstOrDefault(name => name.StartsWith(Platform.Name + ".", StringComparison.Ordinal));

        /// <param name="chosenFolder">The folder that the mod named, or null.</param>
        public static NativeLibrary Open(string chosenFolder)
        {
            if (Resource == null)
                throw new IOException($"this Gxt.dll has none for {Platform.Name}; build one, and set GxtSdk.LibraryPath");
            if (chosenFolder != null) return OpenIn(Directory.CreateDirectory(chosenFolder).FullName);

            var reasons = new List<string>();
            foreach (var attempt in new Func<NativeLibrary>[] { OpenInUsersFolder, OpenInTemporaryFolder })
            {
                try
                {
                    return attempt();
                }
                catch (Exception error) when (IsFileFailure(error))
                {
                    reasons.Add(error.Message);
                }
            }
            throw new IOException(string.Join("; ", reasons) + "; set GxtSdk.LibraryFolder to a folder that works");
        }

        public static bool IsFileFailure(Exception error) =>
            error is IOException || error is UnauthorizedAccessException || error is ArgumentException ||
            error is NotSupportedException || error is InvalidDataException;

        static NativeLibrary OpenInUsersFolder()
        {
            var data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify);
            if (!Path.IsPathRooted(data)) throw new IOException("the user has no folder for application data");
            var folder = Path.Combine(data, "gxt");
            Platform.MakePrivateFolder(folder);
            return OpenIn(folder);
        }

        /// <summary>For a user with no home folder, or one that may not hold programs.</summary>
        static NativeLibrary OpenInTemporaryFolder()
        {
            var folder = Path.Combine(Path.GetTempPath(), "gxt-" + Guid.NewGuid().ToString("N"));
            Platform.MakePrivateFolder(folder);
            try
            {
                return OpenIn(folder);
            }
            finally
            {
                // Windows keeps a loaded library's file, and other systems no longer need it.
                Attempt(() => Directory.Delete(folder, true));
            }
        }

        static NativeLibrary OpenIn(string folder)
        {
            var hash = Resource.Split('.')[1];
            var path = Path.Combine(folder, "gxt-" + hash.Substring(0, 32) + Path.GetExtension(Platform.LibraryName));
            // Another process may be doing the same, so what counts is the file's hash and not who wrote it.
            for (var attempt = 0; HashOf(path) != hash; attempt++)
            {
                if (attempt == 3) throw new IOException(path + " is damaged, and cannot be replaced");
                Unpack(path, hash);
            }
            return new NativeLibrary(path);
        }

        static void Unpack(string path, string hash)
        {
            var temporary = path + "." + Guid.NewGuid().ToString("N") + ".tmp";
            try
            {
                using (var packed = typeof(EmbeddedLibrary).Assembly.GetManifestResourceStream(Resource))
                using (var content = new GZipStream(packed, CompressionMode.Decompress))
                using (var file = new FileStream(temporary, FileMode.CreateNew))
                {
                    content.CopyTo(file);
                }
                if (!File.Exists(path)) Attempt(() => File.Move(temporary, path));
                else if (HashOf(path) != hash) Attempt(() => File.Replace(temporary, path, null));
            }
            finally
            {
                Attempt(() => File.Delete(temporary));
            }
        }

        static string HashOf(string path)
        {
            string digits = null;
            Attempt(() =>
            {
                using (var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
                using (var sha256 = SHA256.Create())
                {
                    digits = BitConverter.ToString(sha256.ComputeHash(file)).Replace("-", "").ToLowerInvariant();
                }
            });
            return digits;
        }

        public static void Attempt(Action action)
        {
            try
            {
                action();
            }
            catch (Exception error) when (IsFileFailure(error))
            {
                // The caller looks at the outcome.
            }
        }
    }
}

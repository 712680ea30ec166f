// Loads a mod, which is a program that uses Gxt.dll, in the ways that games' mod loaders do.
using System;
using System.IO;
using System.Linq;
using System.Reflection;
#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
#endif

static class Loader
{
    static void Main(string[] words)
    {
        var mods = words.Skip(1).ToArray();
        switch (words[0])
        {
            case "bytes":
                AppDomain.CurrentDomain.AssemblyResolve += (sender, asked) =>
                    AppDomain.CurrentDomain.GetAssemblies().FirstOrDefault(loaded => loaded.FullName == asked.Name);
                foreach (var name in new[] { "Newtonsoft.Json", "Gxt" }) Assembly.Load(File.ReadAllBytes(Beside(mods[0], name)));
                Assembly.Load(File.ReadAllBytes(mods[0])).EntryPoint.Invoke(null, null);
                break;
            case "each":
                foreach (var path in mods) Console.WriteLine(Assembly.LoadFile(path).GetName().Name);
                break;
#if NET
            case "contexts":
                foreach (var mod in mods) RunInContext(mod, unload: false);
                break;
            case "reload":
                Reload(mods[0]);
                // Most games have a Newtonsoft.Json of their own, which outlives the mod.
                gamesJson = AssemblyLoadContext.Default.LoadFromAssemblyPath(Beside(mods[0], "Newtonsoft.Json"));
                Reload(mods[0]);
                break;
#else
            case "shadow":
                var setup = new AppDomainSetup { ApplicationBase = Path.GetDirectoryName(mods[0]), ShadowCopyFiles = "true" };
                var domain = AppDomain.CreateDomain("mod", null, setup);
                domain.ExecuteAssembly(mods[0]);
                AppDomain.Unload(domain);
                break;
#endif
            default:
                throw new ArgumentException(words[0]);
        }
    }

    static string Beside(string mod, string name) => Path.Combine(Path.GetDirectoryName(mod), name + ".dll");

#if NET
    static Assembly gamesJson;

    static void Reload(string mod)
    {
        for (var round = 0; round < 5; round++)
        {
            var context = RunInContext(mod, unload: true);
            for (var pass = 0; pass < 20 && context.IsAlive; pass++)
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
            }
            if (context.IsAlive) throw new Exception("the mod's context did not unload");
            if (OperatingSystem.IsLinux() && HasPluginMemory()) throw new Exception("the plugin's memory was not freed");
        }
    }

    /// <summary>libgxt reserves 64 MiB for an instance, and the kernel may join that with the 16 MiB of its blocks.</summary>
    static bool HasPluginMemory() => File.ReadLines("/proc/self/maps").Where(line => line.Contains(" rw-p ")).Any(line =>
    {
        var range = line.Split(' ')[0].Split('-');
        return Convert.ToInt64(range[1], 16) - Convert.ToInt64(range[0], 16) > 64 << 20;
    });

    [MethodImpl(MethodImplOptions.NoInlining)]
    static WeakReference RunInContext(string mod, bool unload)
    {
        var context = new AssemblyLoadContext(mod, isCollectible: unload);
        Assembly Load(string path) => context.LoadFromStream(new MemoryStream(File.ReadAllBytes(path)));
        if (gamesJson == null) Load(Beside(mod, "Newtonsoft.Json"));
        Load(Beside(mod, "Gxt"));
        Load(mod).EntryPoint.Invoke(null, null);
        if (OperatingSystem.IsLinux() && !HasPluginMemory()) throw new Exception("the plugin's memory was not found");
        if (unload) context.Unload();
        return new WeakReference(context);
    }
#endif
}

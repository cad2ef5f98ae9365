using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace PopNotebooks.Cli.Machine;

/// <summary>This program as machine code, which a Release build carries for the system that built it.</summary>
internal sealed class PrecompiledCopy(string folder) : AssemblyLoadContext("precompiled")
{
    /// <summary>Null if there is no copy for this system and version of .NET, or this is it.</summary>
    public static Func<string[], int>? EntryPoint()
    {
        string system = "net" + Environment.Version.Major + ".0-" + RuntimeInformation.RuntimeIdentifier;
        string folder = Path.Combine(AppContext.BaseDirectory, "precompiled", system);
        string program = Path.Combine(folder, "popnb.dll");
        if (GetLoadContext(typeof(PrecompiledCopy).Assembly) != Default || !File.Exists(program))
        {
            return null;
        }

        var copy = new PrecompiledCopy(folder).LoadFromAssemblyPath(program);
        return copy.EntryPoint!.CreateDelegate<Func<string[], int>>();
    }

    /// <summary>The portable assemblies are loaded here too, or they would bring a second copy of the others.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string file = assemblyName.Name + ".dll";
        return From(Path.Combine(folder, file)) ?? From(Path.Combine(AppContext.BaseDirectory, file));
    }

    private Assembly? From(string path) => File.Exists(path) ? LoadFromAssemblyPath(path) : null;
}

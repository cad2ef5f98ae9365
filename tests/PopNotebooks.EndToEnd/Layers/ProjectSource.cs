using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PopNotebooks.EndToEnd.Layers;

/// <summary>
/// A project as the compiler sees it. Released types keep their namespace wherever their files go, and constants leave
/// no trace in an assembly, so only the source can say which folder uses which.
/// </summary>
internal sealed class ProjectSource
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    // Partial methods get their bodies from generators, which are not run here.
    private const string LacksGeneratedBody = "CS8795";

    private readonly CSharpCompilation compilation;

    /// <param name="assembly">The name of the assembly, which is left out of the references.</param>
    /// <param name="files">The text of each file, by its path from the project.</param>
    public ProjectSource(string assembly, IReadOnlyDictionary<string, string> files)
    {
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Value, path: file.Key));
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly)
            .Select(path => MetadataReference.CreateFromFile(path));
        compilation = CSharpCompilation.Create(
            assembly,
            trees.Append(CSharpSyntaxTree.ParseText(ImplicitUsings)),
            references,
            new(OutputKind.ConsoleApplication, allowUnsafe: true));
    }

    /// <summary>Reads the project's files, and those that it takes from <c>lib/Shared</c>.</summary>
    public static ProjectSource Read(string folder, string assembly)
    {
        var project = System.Xml.Linq.XDocument.Load(Directory.GetFiles(folder, "*.csproj").Single());
        IEnumerable<string> Included(string item) =>
            project.Descendants(item).Select(element => element.Attribute("Include")!.Value);

        var shared = Included("Compile").SelectMany(pattern => Directory.GetFiles(folder, pattern));
        var files = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Concat(shared)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[0] is not ("bin" or "obj"))
            .ToDictionary(path => path, path => File.ReadAllText(Path.Combine(folder, path)));
        files["usings"] = string.Concat(Included("Using").Select(name => $"global using {name};"));
        return new(assembly, files);
    }

    /// <summary>What the compiler could not make sense of. A use could hide there.</summary>
    public IEnumerable<string> Errors() => compilation.GetDeclarationDiagnostics()
        .Where(found => found.Severity == DiagnosticSeverity.Error && found.Id != LacksGeneratedBody)
        .Select(found => found.ToString());

    /// <summary>Every use of the project's own types. A partial type is used in all its files.</summary>
    public IReadOnlyList<TypeUse> Uses() => [.. compilation.SyntaxTrees.AsParallel().AsOrdered().SelectMany(UsesIn)];

    private IEnumerable<TypeUse> UsesIn(SyntaxTree file)
    {
        var model = compilation.GetSemanticModel(file);
        var types = file.GetRoot().DescendantNodes()
            .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax or TypeDeclarationSyntax)
            .Select(node => model.GetDeclaredSymbol(node) ?? SymbolOf(model.GetSymbolInfo(node)))
            .Select(symbol => symbol as INamedTypeSymbol ?? symbol?.ContainingType)
            .OfType<INamedTypeSymbol>()
            .Where(type => !type.IsAnonymousType && !type.IsTupleType)
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        return from type in types
               from declaration in type.DeclaringSyntaxReferences
               select new TypeUse(file.FilePath, type.Name, declaration.SyntaxTree.FilePath);
    }

    private static ISymbol? SymbolOf(SymbolInfo found) => found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
}

namespace PopNotebooks.EndToEnd.Layers;

/// <summary>A file that names a type, or one of its members. Paths are from the project.</summary>
internal sealed record TypeUse(string File, string Type, string DeclaredIn);

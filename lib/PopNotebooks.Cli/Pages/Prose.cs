using System.Text.Json.Nodes;
using Markdig;
using Markdig.Extensions.Mathematics;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PopNotebooks.Cli.Pages;

/// <summary>A heading that the table of contents lists.</summary>
internal sealed record Heading(int Level, string Text, string Id);

/// <summary>Renders the Markdown of one page, and collects its headings.</summary>
internal sealed class Prose(string folder)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseMathematics().UseEmphasisExtras().Build();

    private readonly HashSet<string> ids = [];

    public List<Heading> Headings { get; } = [];

    /// <summary>The first paragraph, as plain text.</summary>
    public string? Lead { get; private set; }

    public string Render(string markdown, JsonObject? attachments = null)
    {
        var document = Markdown.Parse(markdown, Pipeline);
        foreach (var heading in document.Descendants<HeadingBlock>())
        {
            string text = PlainText(heading);
            Headings.Add(new Heading(heading.Level, text, heading.GetAttributes().Id = UniqueId(text)));
        }

        Lead ??= document.OfType<ParagraphBlock>().Select(PlainText).FirstOrDefault();
        foreach (var link in document.Descendants<LinkInline>().Where(link => link.Url is { } url && !url.Contains("://", StringComparison.Ordinal)))
        {
            link.Url = link.IsImage ? Embedded(link.Url!, attachments) : link.Url!.Replace(".ipynb", ".html", StringComparison.Ordinal);
        }

        using var html = new StringWriter();
        var renderer = new HtmlRenderer(html);
        Pipeline.Setup(renderer);
        renderer.ObjectRenderers.Insert(0, new Renderer<MathInline>(math => Formula.Html(math.Content.ToString(), math.DelimiterCount > 1)));
        renderer.ObjectRenderers.Insert(0, new Renderer<CodeBlock>(block => block is MathBlock
            ? Formula.Html(block.Lines.ToString(), isDisplayed: true)
            : Code.Html(block.Lines.ToString(), (block as FencedCodeBlock)?.Info is "csharp" or "cs")));
        renderer.Render(document);
        return html.ToString().Replace("<table>", "<div class=\"scroll\"><table>", StringComparison.Ordinal).Replace("</table>", "</table></div>", StringComparison.Ordinal);
    }

    public static string Slug(string text) => string.Join('-', string.Concat(text.Select(character => char.IsLetterOrDigit(character) ? char.ToLowerInvariant(character) : ' '))
        .Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static string PlainText(LeafBlock block) => string.Concat(block.Inline?.Descendants().Select(part => part switch
    {
        LiteralInline literal => literal.Content.ToString(),
        CodeInline code => code.Content,
        MathInline math => math.Content.ToString(),
        HtmlEntityInline entity => entity.Transcoded.ToString(),
        LineBreakInline => " ",
        _ => "",
    }) ?? []);

    private string UniqueId(string text)
    {
        string stem = Slug(text) is { Length: > 0 } slug ? slug : "section", id = stem;
        for (int copy = 2; !ids.Add(id); copy++)
        {
            id = $"{stem}-{copy}";
        }

        return id;
    }

    /// <summary>A picture goes inside the page, which is written far from the notebook's folder.</summary>
    private string Embedded(string url, JsonObject? attachments)
    {
        string name = Uri.UnescapeDataString(url.Replace("attachment:", "", StringComparison.Ordinal));
        if (attachments?[name] is JsonObject { Count: > 0 } attached)
        {
            return $"data:{attached.First().Key};base64,{Json.Text(attached.First().Value).ReplaceLineEndings("")}";
        }

        string? type = Path.GetExtension(name).ToLowerInvariant() switch { ".png" => "png", ".jpg" or ".jpeg" => "jpeg", ".gif" => "gif", ".svg" => "svg+xml", _ => null };
        string path = Path.Combine(folder, name);
        return type is not null && File.Exists(path) ? $"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}" : url;
    }

    private sealed class Renderer<T>(Func<T, string> html) : HtmlObjectRenderer<T>
        where T : MarkdownObject
    {
        protected override void Write(HtmlRenderer renderer, T obj) => renderer.Write(html(obj));
    }
}

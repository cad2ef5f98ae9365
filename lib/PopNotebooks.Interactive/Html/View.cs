using System.Net;

namespace PopNotebooks.Interactive;

/// <summary>Something ready to show: HTML in which all text from data is escaped.</summary>
public sealed class View
{
    private readonly Func<string> render;

    internal View(Func<string> render) => this.render = render;

    /// <summary>The output, wrapped so that Jupyter leaves dollar signs in it alone.</summary>
    internal string Html
    {
        get
        {
            string body = Body;
            bool isAssets = body.StartsWith(Hosting.Assets.Marker, StringComparison.Ordinal);
            return isAssets ? body : $"<div class=\"popnb tex2jax_ignore mathjax_ignore\">{body}</div>";
        }
    }

    internal string Body => render();

    /// <summary>The HTML, for any host that can show it.</summary>
    public string ToHtml() => Html;

    internal static string Escape(string text) => WebUtility.HtmlEncode(text);

    internal static View Paragraph(string text, string style) => new(() => $"<p class=\"{style}\">{Escape(text)}</p>");

    internal static View Title(string text) => Paragraph(text, "title");

    internal static View Notes(IEnumerable<string> notes) => new(() =>
    {
        var items = notes.Select(note => $"<li>{Escape(note)}</li>");
        return notes.Any() ? $"<ul class=\"notes\">{string.Concat(items)}</ul>" : "";
    });

    internal static View Join(IEnumerable<View> parts) => new(() => string.Concat(parts.Select(part => part.Body)));
}

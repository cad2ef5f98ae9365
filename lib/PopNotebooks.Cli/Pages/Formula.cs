using PopNotebooks.Interactive;
using RaTeX;

namespace PopNotebooks.Cli.Pages;

/// <summary>Typesets TeX as inline SVG when the page is written, so that a reader needs no script for it.</summary>
internal static class Formula
{
    private const int UnitsPerEm = 1000;

    public static string Html(string tex, bool isDisplayed)
    {
        string html;
        try
        {
            html = Ratex.TryParseAndLayout(tex, new RatexOptions { Mode = isDisplayed ? RatexMode.Display : RatexMode.Inline }, out var layout, out var error)
                ? Svg(tex, layout)
                : Source(tex, error.NativeMessage);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException or ArgumentException)
        {
            html = Source(tex, "Formulas cannot be typeset on this kind of computer.");
        }

        return isDisplayed ? $"<span class=\"formula\">{html}</span>" : html;
    }

    private static string Source(string tex, string? why) => $"<code class=\"math-source\" title=\"{View.Escape(why ?? "")}\">{View.Escape(tex)}</code>";

    private static string Svg(string tex, DisplayList layout) =>
        $"<svg class=\"math\" role=\"img\" aria-label=\"{View.Escape(tex.Trim())}\" viewBox=\"0 0 {Units(layout.Width)} {Units(layout.TotalHeight)}\" "
        + $"style=\"width:{layout.Width:0.###}em;height:{layout.TotalHeight:0.###}em;vertical-align:{0 - layout.Depth:0.###}em\">{string.Concat(layout.Items.Select(Shape))}</svg>";

    private static string Shape(DisplayItem item) => item switch
    {
        GlyphPathItem glyph => $"<text x=\"{Units(item.X)}\" y=\"{Units(item.Y)}\" font-size=\"{Units(glyph.Scale)}\" class=\"tex-{View.Escape(glyph.Font)}\">&#{glyph.CodePoint};</text>",
        LineItem line => Box(item.X, item.Y - (line.Thickness / 2), line.Width, line.Thickness),
        RectItem box => Box(item.X, item.Y, box.Width, box.Height),
        PathItem path => $"<path transform=\"translate({Units(item.X)} {Units(item.Y)})\"{(path.Fill ? "" : " fill=\"none\" stroke=\"currentColor\" stroke-width=\"40\"")} d=\"{string.Concat(path.Commands.Select(Stroke))}\"/>",
        _ => "",
    };

    private static string Box(double x, double y, double width, double height) => $"<rect x=\"{Units(x)}\" y=\"{Units(y)}\" width=\"{Units(width)}\" height=\"{Units(height)}\"/>";

    private static string Stroke(PathCommand command) => command switch
    {
        MoveTo move => $"M{Units(move.X, move.Y)}",
        LineTo line => $"L{Units(line.X, line.Y)}",
        QuadTo curve => $"Q{Units(curve.X1, curve.Y1, curve.X, curve.Y)}",
        CubicTo curve => $"C{Units(curve.X1, curve.Y1, curve.X2, curve.Y2, curve.X, curve.Y)}",
        _ => "Z",
    };

    private static string Units(params double[] ems) => string.Join(' ', ems.Select(em => (long)Math.Round(em * UnitsPerEm)));
}

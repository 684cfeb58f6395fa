using System.Security.Cryptography;
using System.Text;

namespace SolidTP.Reports;

/// <summary>How a thing is coloured.</summary>
internal enum Tone
{
    Plain,
    Good,
    Doubtful,
    Bad,
}

/// <summary>One HTML file that needs no other. Its policy forbids every request, and every script but its own.</summary>
internal sealed class Page(string title, string subtitle)
{
    private readonly List<Html> _parts = [];

    public static string ClassOf(Tone tone) => tone.ToString().ToLowerInvariant();

    public void Add(Html part) => _parts.Add(part);

    public void Banner(Tone tone, string text) => Add($"""<p id="headline" class="banner {ClassOf(tone)}">{text}</p>""");

    public void Heading(string text) => Add($"<h2>{text}</h2>");

    public void Paragraph(string text) => Add($"<p>{text}</p>");

    public void Remark(string text) => Add($"""<p class="remark">{text}</p>""");

    public void List(IEnumerable<string> items) => Add($"<ul>{items.Select(item => Html.Of($"<li>{item}</li>"))}</ul>");

    /// <summary>Names and values; one whose value is empty is left out.</summary>
    public void Facts(params IEnumerable<(string Name, string? Value)> facts)
    {
        var given = facts.Where(fact => !string.IsNullOrEmpty(fact.Value));
        Add($"<dl>{given.Select(fact => Html.Of($"<dt>{fact.Name}</dt><dd>{fact.Value}</dd>"))}</dl>");
    }

    public void Figures(params IEnumerable<Html> figures) => Add($"""<div class="figures">{figures}</div>""");

    public void Write(string path)
    {
        string script = Resource("page.js");
        string digest = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var page = Html.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'">
            <title>{title} · SolidTP</title>
            <style>{Html.Trusted(Resource("page.css"))}</style>
            </head>
            <body>
            <header><h1>{title}</h1><p>{subtitle}</p></header>
            <main>
            {_parts}
            </main>
            <footer>Made by SolidTP {typeof(Page).Assembly.GetName().Version?.ToString(3)}</footer>
            <script>{Html.Trusted(script)}</script>
            </body>
            </html>

            """);
        OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(page.ToString())));
    }

    // A browser takes a script's digest after it has turned every line ending into a line feed.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(
            typeof(Page).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}

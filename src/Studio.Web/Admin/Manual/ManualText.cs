using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Extensions.Tables;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Studio.Web.Admin.Manual;

internal sealed record ManualChapter(string Name, string Title, string Html);

/// <summary>The pages of docs/, which are built into the server, so they match its version and need no network.</summary>
internal static class ManualText
{
    private const string ResourcePrefix = "manual/";

    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    private static readonly string[] Names =
    [
        .. typeof(ManualText)
            .Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Select(resource => resource[ResourcePrefix.Length..]),
    ];

    public static readonly IReadOnlyList<ManualChapter> Chapters =
    [
        .. Names.Select(Read).OrderBy(chapter => chapter.Title),
    ];

    private static ManualChapter Read(string name)
    {
        using var file = new StreamReader(
            typeof(ManualText).Assembly.GetManifestResourceStream(ResourcePrefix + name)!
        );
        var source = file.ReadToEnd();
        var document = Markdown.Parse(source, Pipeline);

        var heading = document.OfType<HeadingBlock>().First();
        document.Remove(heading);
        foreach (var link in document.Descendants<LinkInline>().ToList())
            Rewrite(link, name);
        // A keyboard must be able to scroll a long line or a wide table into view.
        foreach (var block in document.Descendants<Block>().Where(block => block is CodeBlock or Table))
            block.GetAttributes().AddProperty("tabindex", "0");

        var title = source.Substring(heading.Span.Start, heading.Span.Length).TrimStart('#', ' ');
        return new(name, title, document.ToHtml(Pipeline));
    }

    private static void Rewrite(LinkInline link, string from)
    {
        var url = link.Url ?? "";
        if (WebUrl.Parse(url) is not null)
            return;

        var file = url.Split('#')[0];
        var target = file.Length == 0 ? from : Path.ChangeExtension(file, null);
        if (link.IsImage)
            link.Remove();
        else if (Names.Contains(target))
            link.Url = StudioPaths.ManualPage(target) + url[file.Length..];
        else
            // A file of the source code, which the server does not have.
            link.ReplaceBy(new ContainerInline());
    }
}

using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Fluid;

namespace Studio.Auth.Messaging.Mail;

public sealed record RenderedMail(string Subject, string Text, string Html);

/// <summary>
/// Renders Liquid templates. A body of plain text is set in the built-in layout; a body with HTML in it stands as it
/// is.
/// </summary>
internal static partial class MailRenderer
{
    private const int MaxTags = 200;

    private static readonly FluidParser Parser = new();
    private static readonly HtmlEncoder Markup = HtmlEncoder.Create(UnicodeRanges.All);

    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .WithStrictVariables(true)
        .WithStrictFilters(true)
        .WithMaxSteps(10_000)
        .WithMaxOutputSize(500_000)
        .WithMaxCollectionSize(1000)
        .Build();

    public static Dictionary<MailVariable, string> Samples(MailTemplate template) =>
        template.Variables.ToDictionary(variable => variable, variable => variable.Sample);

    /// <summary>What is wrong with a subject or a body, judged by rendering it with sample values.</summary>
    public static string? Problem(MailTemplate template, string source, bool isBody)
    {
        var samples = Samples(template);
        var rendered = Run(source, samples, NullEncoder.Default);
        if (rendered.Failed)
            return rendered.Failure.Fields[0].Problem;
        if (!isBody)
            return null;

        var text = HtmlTag().IsMatch(source) ? MailHtml.ToText(rendered.Value) : rendered.Value;
        return MissingProof(template, text, samples);
    }

    public static Result<RenderedMail> Render(
        MailTemplate template,
        string subjectSource,
        string bodySource,
        Dictionary<MailVariable, string> values,
        Branding branding
    )
    {
        var subject = Run(subjectSource, values, NullEncoder.Default, "subject");
        if (subject.Failed)
            return subject.Failure;

        var isHtml = HtmlTag().IsMatch(bodySource);
        var body = Run(bodySource, values, isHtml ? Markup : NullEncoder.Default);
        if (body.Failed)
            return body.Failure;

        var oneLine = subject.Value.ReplaceLineEndings(" ").Sanitized(300).Trim();
        var text = isHtml ? MailHtml.ToText(body.Value) : body.Value.Trim();
        if (MissingProof(template, text, values) is { } problem)
            return Failures.Invalid("body", problem);
        return new RenderedMail(
            oneLine,
            text,
            isHtml ? body.Value : MailHtml.Layout(oneLine, text, values, template.Action, branding)
        );
    }

    private static string? MissingProof(MailTemplate template, string text, Dictionary<MailVariable, string> values)
    {
        var proofs = template.Proofs.ToList();
        return proofs.Count == 0 || proofs.Any(proof => text.Contains(values[proof], StringComparison.Ordinal))
            ? null
            : $"must show {string.Join(" or ", proofs.Select(proof => $"{{{{{proof.Name}}}}}"))}";
    }

    private static Result<string> Run(
        string source,
        Dictionary<MailVariable, string> values,
        TextEncoder encoder,
        string field = "body"
    )
    {
        // The parser recurses into nested tags, and a stack overflow cannot be caught.
        if (source.AsSpan().Count("{%") + source.AsSpan().Count('[') > MaxTags)
            return Failures.Invalid(field, $"must have at most {MaxTags} tags and brackets");
        if (!Parser.TryParse(source, out var parsed, out var error))
            return Failures.Invalid(field, $"is not a valid template: {error.Split('\n')[0].Trim()}");

        var context = new TemplateContext(Options);
        foreach (var (variable, value) in values)
            context.SetValue(variable.Name, value);
        try
        {
            return parsed.Render(context, encoder);
        }
        catch (Exception exception)
        {
            // Filters throw whatever their arguments provoke.
            return Failures.Invalid(field, $"cannot be rendered: {exception.Message.Split('\n')[0].Trim()}");
        }
    }

    [GeneratedRegex(@"</[a-z][a-z0-9]*>|<(br|hr|img|p|a|!doctype)[\s/>]", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlTag();
}

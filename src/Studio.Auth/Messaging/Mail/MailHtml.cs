using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MimeKit.Text;

namespace Studio.Auth.Messaging.Mail;

/// <summary>Makes the part of a mail that its template does not have: HTML from text, or text from HTML.</summary>
internal static partial class MailHtml
{
    private const string Paragraph = "margin:0 0 16px";
    private const string Table = "role=\"presentation\" width=\"100%\" cellpadding=\"0\" cellspacing=\"0\"";
    private const string Meta =
        "<meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">";
    private const string CardText =
        "padding:32px 32px 16px;font:15px/1.6 -apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif;"
        + "color:#27272a;text-align:left;word-break:break-word";

    /// <summary>Tables and inline styles, which is all that mail programs agree on.</summary>
    public static string Layout(
        string title,
        string text,
        Dictionary<MailVariable, string> values,
        string action,
        Branding branding
    )
    {
        var link = values.GetValueOrDefault(MailVariable.Link);
        var code = values.GetValueOrDefault(MailVariable.Code);
        string Block(string part)
        {
            if (part == link)
                return Button(link, action, branding);
            if (part == code)
                return Code(code);
            return $"""<p style="{Paragraph}">{WithLink(Encode(part).ReplaceLineEndings("<br>"), link)}</p>""";
        }
        var content = BlankLines().Split(text).Select(part => Block(part.Trim()));

        return $"""
            <!doctype html>
            <html>
            <head>{Meta}<title>{Encode(title)}</title></head>
            <body style="margin:0;background:#f4f4f5">
            <table {Table}><tr><td align="center" style="padding:32px 16px">
            <table {Table} style="max-width:520px;background:#ffffff;border:1px solid #e4e4e7;border-radius:12px">
            <tr><td style="{CardText}">
            <p style="{Paragraph};font-size:14px;font-weight:600;color:#52525b">{Encode(branding.Name)}</p>
            <h1 style="{Paragraph};font-size:20px;line-height:1.3;color:#18181b">{Encode(title)}</h1>
            {string.Join('\n', content)}
            </td></tr></table>
            </td></tr></table>
            </body>
            </html>
            """;
    }

    public static string ToText(string html)
    {
        var tokenizer = new HtmlTokenizer(new StringReader(html));
        var text = new StringBuilder();
        var hidden = false;
        var target = (string?)null;
        var labelStart = 0;
        while (tokenizer.ReadNextToken(out var token))
        {
            switch (token)
            {
                case HtmlTagToken { Id: HtmlTagId.Style or HtmlTagId.Script or HtmlTagId.Title } tag:
                    hidden = !tag.IsEndTag;
                    break;
                case HtmlTagToken { Id: HtmlTagId.A, IsEndTag: false } tag:
                    target = tag.Attributes.FirstOrDefault(attribute => attribute.Id is HtmlAttributeId.Href)?.Value;
                    labelStart = text.Length;
                    break;
                case HtmlTagToken { Id: HtmlTagId.A }
                    when target is not null && text.ToString(labelStart, text.Length - labelStart).Trim() != target:
                    text.Append(": ").Append(target).Append(' ');
                    break;
                case HtmlTagToken
                {
                    Id: HtmlTagId.Br
                        or HtmlTagId.P
                        or HtmlTagId.Div
                        or HtmlTagId.TR
                        or HtmlTagId.LI
                        or HtmlTagId.H1
                        or HtmlTagId.H2
                        or HtmlTagId.H3
                }:
                    text.Append('\n');
                    break;
                case HtmlDataToken data when !hidden:
                    text.Append(Spaces().Replace(data.Data, " "));
                    break;
            }
        }
        return BlankLines()
            .Replace(string.Join('\n', text.ToString().Split('\n', StringSplitOptions.TrimEntries)), "\n\n")
            .Trim();
    }

    // A recovery token is too long for the size that suits six digits.
    private static string Code(string code)
    {
        var size = code.Length > 10 ? "15px" : "28px";
        var style =
            "margin:24px 0;padding:16px;border-radius:8px;background:#f4f4f5;color:#18181b;text-align:center;"
            + $"word-break:break-all;font:600 {size}/1.3 ui-monospace,Menlo,Consolas,monospace;letter-spacing:0.15em";
        return $"""<p style="{style}">{Encode(code)}</p>""";
    }

    private static string Button(string link, string label, Branding branding)
    {
        const string SmallPrint = "margin:0 0 24px;font-size:12px;color:#71717a;word-break:break-all";
        var style =
            $"display:inline-block;padding:11px 20px;border-radius:8px;background:{branding.Color};"
            + $"color:{branding.TextOnColor};font-weight:600;text-decoration:none";
        return $"""
            <p style="margin:24px 0 12px"><a href="{Encode(link)}" style="{style}">{Encode(label)}</a></p>
            <p style="{SmallPrint}">Or copy this link into your browser:<br>{Encode(link)}</p>
            """;
    }

    // Only our own link becomes one. An address in a user's name stays text.
    private static string WithLink(string encoded, string? link) =>
        link is null
            ? encoded
            : encoded.Replace(
                Encode(link),
                $"""<a href="{Encode(link)}">{Encode(link)}</a>""",
                StringComparison.Ordinal
            );

    private static string Encode(string text) => WebUtility.HtmlEncode(text);

    [GeneratedRegex(@"\n\s*\n")]
    private static partial Regex BlankLines();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

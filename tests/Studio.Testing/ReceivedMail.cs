using System.Text.RegularExpressions;
using System.Web;
using Xunit;

namespace Studio.Testing;

/// <param name="To">The envelope's recipient.</param>
public sealed partial record ReceivedMail(
    string To,
    string From,
    string Subject,
    string Text,
    string Html,
    bool WasEncrypted
)
{
    public string Link => Assert.Single(LinkPattern().Matches(Text)).Value;

    public string Token => Assert.IsType<string>(HttpUtility.ParseQueryString(new Uri(Link).Query)["token"]);

    public string Code => Assert.Single(CodePattern().Matches(Text)).Value;

    [GeneratedRegex(@"https?://\S+token=\S+")]
    private static partial Regex LinkPattern();

    [GeneratedRegex(@"(?<!\S)\d{6}(?!\S)")]
    private static partial Regex CodePattern();
}

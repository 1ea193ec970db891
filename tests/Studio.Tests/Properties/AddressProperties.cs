using CsCheck;
using Studio.Auth.Platform.Formats;

namespace Studio.Tests.Properties;

public sealed class AddressProperties
{
    private static readonly Gen<string> Word = Gen.String[Gen.Char["abkmsz09éüñσςяж"], 1, 8];
    private static readonly Gen<string> Label = Gen.String[Gen.Char["abkmsz09éüñ"], 1, 8];
    private static readonly Gen<string> Valid = Gen.Select(Word, Label, (local, domain) => $"{local}@{domain}.example");
    private static readonly Gen<string> Noise = Gen.String[
        Gen.OneOf(Gen.Char["a.@+-_ \r\n<>\",ßİıK\u0301\u200B。＠"], Gen.Char),
        0,
        4
    ];

    [Fact]
    public void Case_composition_and_surrounding_space_do_not_make_another_address() => Valid.Check(1000, address =>
        {
            string[] spellings =
            [
                address.ToUpperInvariant(),
                address.Normalize(System.Text.NormalizationForm.FormD),
                $" {address}\t",
            ];

            Assert.All(spellings, spelling => Assert.Equal(Normalized(address), Normalized(spelling)));
        });

    [Fact]
    public void Another_mailbox_is_another_address() =>
        Gen.Select(Valid, Word)
            .Check(1000, pair => Assert.NotEqual(Normalized(pair.Item1), Normalized(pair.Item2 + pair.Item1)));

    [Fact]
    public void Whatever_is_accepted_is_one_mailbox_and_parses_to_itself()
    {
        var accepted = 0;
        Gen.Select(Noise, Noise, Noise, (first, second, third) => $"a{first}@b{second}.example{third}")
            .Check(5000, text =>
            {
                var parsed = EmailAddress.Parse(text);
                if (parsed.Failed)
                    return;

                accepted++;
                Assert.Matches(@"^[^\s@<>,""]+@[a-z0-9.-]+\z", parsed.Value.Normalized);
                Assert.Equal(parsed.Value.Normalized, Normalized(parsed.Value.Display));
                Assert.Equal(parsed.Value.Normalized, Normalized(parsed.Value.Normalized));
            });
        Assert.InRange(accepted, 50, 4950);
    }

    private static string? Normalized(string text) =>
        EmailAddress.Parse(text) is { Failed: false } parsed
            ? parsed.Value.Normalized
            : throw new FormatException($"Refused: {text}");
}

using System.Globalization;
using Studio.Auth.Operations.Export;
using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>What <see cref="UserExport"/> writes.</summary>
internal sealed class OwnSource() : ImportSource("auth-studio", "Auth Studio")
{
    internal override bool KeepsOtherColumns => true;

    internal override bool Recognizes(Row row) => row.HasAll("email", "providers", "data");

    internal override ImportedUser Read(Row row, SourceContext context) =>
        PlainSource.ReadCommonColumns(row) with
        {
            IsGuest = row.Flag("anonymous") ?? false,
            Fields = row.Object("data"),
            Links = row.Parts("providers")
                .ConvertAll(link => new PortableLink(link.Text("provider") ?? "", link.Text("subject") ?? "")
                {
                    Realm = link.Text("realm") ?? "",
                    Email = link.Text("email"),
                }),
            OtherFactors = [.. row.Parts("secondfactors").Select(Factor).OfType<PortableFactor>()],
        };

    private static PortableFactor? Factor(Row factor)
    {
        var name = factor.Text("kind");
        if (
            Enum.GetValues<FactorKind>().Where(kind => kind.Slug() == name).ToList() is [var known]
            && uint.TryParse(factor.Text("counter") ?? "0", CultureInfo.InvariantCulture, out var counter)
        )
        {
            return new(known, factor.Text("secret") ?? "") { Name = factor.Text("name"), Counter = counter };
        }

        factor.Refuse("second_factors has an entry with an unknown kind or a malformed counter");
        return null;
    }
}

using Studio.Auth.Applications.Clients;
using Studio.Data.Entities;
using Studio.Web.Admin.Applications.Setup;

namespace Studio.Tests.Applications.Clients;

public sealed class ApplicationKindTests
{
    [Theory]
    [InlineData(ApplicationType.Confidential, "https://a.example/back", "", ApplicationKind.Web, "ASP.NET Core")]
    [InlineData(ApplicationType.Confidential, "", "authorization_code", ApplicationKind.Web, "ASP.NET Core")]
    [InlineData(ApplicationType.Confidential, "", "", ApplicationKind.Service, "curl")]
    [InlineData(
        ApplicationType.Confidential,
        "https://a.example/back",
        "client_credentials",
        ApplicationKind.Service,
        "curl"
    )]
    [InlineData(ApplicationType.Public, "", "", ApplicationKind.SinglePage, "Single-page app")]
    [InlineData(
        ApplicationType.Public,
        "http://127.0.0.1:5173/back",
        "",
        ApplicationKind.SinglePage,
        "Single-page app"
    )]
    [InlineData(ApplicationType.Public, "http://127.0.0.1/back", "", ApplicationKind.Native, "Command line")]
    [InlineData(ApplicationType.Public, "com.example.app:/back", "", ApplicationKind.Native, "React Native")]
    public void What_is_stored_tells_the_kind_and_the_first_set_up_code(
        ApplicationType type,
        string returnUrl,
        string grant,
        ApplicationKind kind,
        string firstSnippet
    )
    {
        var application = ApplicationView.WithoutOverlap(
            new Application
            {
                Id = "client",
                Type = type,
                Collection = "users",
                RedirectUris = returnUrl is "" ? [] : [returnUrl],
                GrantTypes = grant is "" ? null : [grant],
                CreatedAt = DateTime.UnixEpoch,
            }
        );

        Assert.Equal(kind, application.Kind());
        Assert.Equal(firstSnippet, SetupCode.For(application, "https://auth.example.com/")[0].Title);
    }
}

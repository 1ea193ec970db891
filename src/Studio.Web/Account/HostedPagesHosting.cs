using Microsoft.AspNetCore.Antiforgery;
using Studio.Web.Account.Access;

namespace Studio.Web.Account;

internal static class HostedPagesHosting
{
    public static void AddHostedPages(this IServiceCollection services)
    {
        // Visitors arrive from other sites. A strict cookie would be replaced on each arrival, and spoil the forms in
        // their other tabs.
        services.Configure<AntiforgeryOptions>(antiforgery => antiforgery.Cookie.SameSite = SameSiteMode.Lax);
        services.AddSingleton<EncryptedCookies>();
        services.AddSingleton<AccountCookie>();
        services.AddSingleton<ForwardAuthCookie>();
        services.AddSingleton<EnrolmentCookie>();
        services.AddSingleton<SignInFlows>();
        services.AddSingleton<HostedSignIn>();
    }

    public static void UseHostedPages(this WebApplication app) => app.UseMiddleware<HostedGuard>();
}

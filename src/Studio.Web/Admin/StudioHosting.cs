using MudBlazor.Services;

namespace Studio.Web.Admin;

internal static class StudioHosting
{
    public static void AddStudio(this IServiceCollection services)
    {
        services.AddRazorComponents().AddInteractiveServerComponents();
        services.AddMudServices();
    }

    public static void MapStudio(this WebApplication app)
    {
        app.UseAntiforgery();
        app.MapStaticAssets();
    }
}

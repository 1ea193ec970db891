using Microsoft.AspNetCore.Components;

namespace Studio.Web.Account.Controls;

public abstract class HostedControl : ComponentBase
{
    protected HostedPageContext Context => HostedPageContext.Of(Http);

    [CascadingParameter]
    private HttpContext Http { get; set; } = null!;
}

namespace Studio.E2E.Harness;

/// <summary>Finds things as a person would: by role and by label.</summary>
internal static class StudioSteps
{
    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Field(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    public static ILocator Tab(this IPage page, string name) =>
        page.GetByRole(AriaRole.Tab, new() { Name = name, Exact = true });

    /// <summary>Clicks an entry of the menu, and then one of its tabs.</summary>
    public static async Task GoAsync(this IPage page, string place, string? tab = null)
    {
        var entry = page.GetByRole(AriaRole.Navigation, new() { Name = "Studio" })
            .GetByText(place, new() { Exact = true });
        await entry.ClickAsync();
        if (tab is null)
            return;

        // Two places have a tab of one name, so the first click must have arrived.
        await Expect(page.Locator(".mud-nav-link[aria-current]")).ToHaveTextAsync(place);
        await page.Tab(tab).ClickAsync();
    }

    /// <summary>Replaces a field's text key by key. The keys go to whatever has the focus, as a person's do.</summary>
    public static async Task TypeOverAsync(this ILocator field, string text, int gapMs)
    {
        await field.PressAsync("Control+a");
        await field.Page.Keyboard.TypeAsync(text, new() { Delay = gapMs });
    }

    public static async Task UploadAsync(this ILocator input, FilePayload file)
    {
        // Blazor listens to a file input only a round trip after it shows.
        await Expect(input).ToHaveJSPropertyAsync("_blazorInputFileNextFileId", 0);
        await input.SetInputFilesAsync(file);
    }

    public static async Task ChooseAsync(this ILocator select, string label)
    {
        await select.ClickAsync();
        await select.Page.GetByRole(AriaRole.Option, new() { Name = label, Exact = true }).ClickAsync();
        await Expect(select.Page.GetByRole(AriaRole.Listbox)).ToBeHiddenAsync();
    }

    public static ILocator MenuItem(this IPage page, string name) =>
        page.GetByRole(AriaRole.Menuitem, new() { Name = name, Exact = true });

    public static async Task PickAsync(this IPage page, string menu, string item)
    {
        await page.Button(menu).ClickAsync();
        await page.MenuItem(item).ClickAsync();
    }

    public static ILocator Heading(this IPage page) => page.GetByRole(AriaRole.Heading, new() { Level = 1 });

    public static Task ShowsAsync(this IPage page, string text) =>
        Expect(page.GetByText(text).First).ToBeVisibleAsync();

    public static async Task SubmitCredentialsAsync(
        this IPage page,
        string button,
        string email = AdminEmail,
        string password = Password
    )
    {
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(password);
        await page.Button(button).ClickAsync();
    }

    public static async Task SignInAsync(this IPage page, string email = AdminEmail)
    {
        await page.SubmitCredentialsAsync("Sign in", email);
        await page.SignedInAsAsync(email);
    }

    /// <summary>The prerendered frame has no admin, so once their email address is there the page is interactive.</summary>
    public static Task SignedInAsAsync(this IPage page, string email) =>
        Expect(page.Locator(".sidebar-admin")).ToContainTextAsync(email);

    public static async Task ConfirmAsync(this IPage page, string button, string confirmation)
    {
        await page.Button(button).ClickAsync();
        await page.Button(confirmation).ClickAsync();
    }

    public static async Task SaveAsync(this IPage page)
    {
        await page.Button("Save changes").ClickAsync();
        await Expect(page.Button("Save changes")).ToBeHiddenAsync();
    }

    public static async Task JumpAsync(this IPage page, string text)
    {
        await page.Keyboard.PressAsync("Control+k");
        await page.Keyboard.TypeAsync(text);
        await page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Blazor's own hook for testing reconnection.</summary>
    public static Task DropConnectionAsync(this IPage page) =>
        page.EvaluateAsync("void Blazor._internal.forceCloseConnection()");
}

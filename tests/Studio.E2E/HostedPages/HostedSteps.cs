namespace Studio.E2E.HostedPages;

internal static class HostedSteps
{
    public static async Task EnterCredentialsAsync(this IPage page, string button, string password = Password)
    {
        await page.Field("Email address").FillAsync(UserEmail);
        await page.AnswerAsync("Password", password, button);
    }

    public static async Task AnswerAsync(this IPage page, string field, string text, string button)
    {
        await page.Field(field).FillAsync(text);
        await page.Button(button).ClickAsync();
    }
}

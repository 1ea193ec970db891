using System.Text;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Sms;

[Service]
public sealed class SmsSender(LiveSettings liveSettings, TimeProvider clock) : IOutboxSender, IDisposable
{
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(15),
        MaxResponseContentBufferSize = 64 * 1024,
    };

    public OutboxChannel Channel => OutboxChannel.Sms;

    public bool IsConfigured => liveSettings.Get(SmsSettings.Provider) is not "none";

    public Task<DeliveryFailure?> SendAsync(string recipient, string body, CancellationToken stopping) =>
        SendAsync(recipient, StoredJson.Read<TextMessage>(body), stopping);

    public void Dispose() => http.Dispose();

    internal async Task<DeliveryFailure?> SendAsync(string to, TextMessage message, CancellationToken stopping)
    {
        var settings = liveSettings.Current;
        var provider = settings.Get(SmsSettings.Provider);
        TextSetting[] needed = provider is "twilio"
            ? [SmsSettings.TwilioAccount, SmsSettings.TwilioToken, SmsSettings.TwilioFrom]
            : [SmsSettings.WebhookUrl, SmsSettings.WebhookSecret];
        if (provider is "none")
            return new("No SMS provider is set up.");
        if (needed.FirstOrDefault(setting => settings.Get(setting).Length == 0) is { } missing)
            return new($"The setting {missing.Key} is empty.");

        try
        {
            return provider is "twilio"
                ? await TwilioSms.SendAsync(http, settings, to, message.Text, stopping)
                : await PostAsync(settings, to, message, stopping);
        }
        catch (Exception exception)
            when (exception is HttpRequestException or TaskCanceledException && !stopping.IsCancellationRequested)
        {
            return new(
                exception is TaskCanceledException
                    ? "The SMS provider did not answer in time."
                    : $"The SMS provider could not be reached: {exception.Message}"
            );
        }
    }

    private async Task<DeliveryFailure?> PostAsync(
        SettingsSnapshot settings,
        string to,
        TextMessage message,
        CancellationToken stopping
    )
    {
        var payload = StoredJson.Write(new { To = to, Body = message.Text });
        using var request = new HttpRequestMessage(HttpMethod.Post, settings.Get(SmsSettings.WebhookUrl))
        {
            Content = new StringContent(payload, Encoding.UTF8, "application/json"),
        };
        StandardWebhook.Sign(
            request,
            $"sms_{message.Id:N}",
            clock.Now(),
            payload,
            settings.Get(SmsSettings.WebhookSecret)
        );

        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stopping);
        return response.IsSuccessStatusCode
            ? null
            : new(
                $"The SMS webhook answered {(int)response.StatusCode}.",
                IsPermanent: (int)response.StatusCode is 400 or 410 or 422
            );
    }
}

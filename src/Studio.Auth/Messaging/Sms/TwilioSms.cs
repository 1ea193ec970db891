using System.Net.Http.Headers;
using System.Text;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Settings;
using Twilio.Clients;
using Twilio.Exceptions;
using Twilio.Http;
using Twilio.Rest.Api.V2010.Account;

namespace Studio.Auth.Messaging.Sms;

/// <summary>Kept apart so that Twilio's large assembly is loaded only where it is used.</summary>
internal static class TwilioSms
{
    public static async Task<DeliveryFailure?> SendAsync(
        System.Net.Http.HttpClient http,
        SettingsSnapshot settings,
        string to,
        string text,
        CancellationToken stopping
    )
    {
        var account = settings.Get(SmsSettings.TwilioAccount);
        var from = settings.Get(SmsSettings.TwilioFrom);
        var transport = new Transport(http, new Uri(settings.Get(SmsSettings.TwilioUrl)), stopping);
        var client = new TwilioRestClient(
            account,
            settings.Get(SmsSettings.TwilioToken),
            accountSid: account,
            httpClient: transport
        );
        var options = new CreateMessageOptions(new Twilio.Types.PhoneNumber(to)) { Body = text };
        if (from is ['M', 'G', ..] and { Length: 34 })
            options.MessagingServiceSid = from;
        else
            options.From = new Twilio.Types.PhoneNumber(from);

        try
        {
            var message = await MessageResource.CreateAsync(options, client);
            if (message?.Sid is null)
                return new("Twilio's answer names no message.");
            if (message.ErrorCode is { } code)
                return new($"Twilio could not deliver it: {code} {message.ErrorMessage}", IsPermanent: true);
            return null;
        }
        catch (ApiException refusal) when (refusal.Code != 0)
        {
            // A 400 is about this message, such as its number. The rest can pass, or be fixed in the settings.
            return new($"Twilio refused it: {refusal.Code} {refusal.Message}", IsPermanent: refusal.Status == 400);
        }
        catch (ApiConnectionException exception)
            when (exception.InnerException is HttpRequestException or TaskCanceledException)
        {
            throw exception.InnerException;
        }
        catch (TwilioException)
        {
            return new($"Twilio answered {transport.LastStatus} with something that is not its API's reply.");
        }
    }

    /// <summary>Sends the library's requests to the configured address, within our time limit.</summary>
    private sealed class Transport(System.Net.Http.HttpClient http, Uri address, CancellationToken stopping)
        : Twilio.Http.HttpClient
    {
        public int LastStatus { get; private set; }

        public override Response MakeRequest(Request request) =>
            throw new NotSupportedException("Only asynchronous calls are made.");

        public override async Task<Response> MakeRequestAsync(Request request)
        {
            using var message = new HttpRequestMessage(
                System.Net.Http.HttpMethod.Post,
                address.AbsoluteUri.TrimEnd('/') + request.ConstructUrl().PathAndQuery
            )
            {
                Content = new FormUrlEncodedContent(request.PostParams),
                Headers =
                {
                    Authorization = new AuthenticationHeaderValue(
                        "Basic",
                        Convert.ToBase64String(Encoding.UTF8.GetBytes($"{request.Username}:{request.Password}"))
                    ),
                },
            };
            using var response = await http.SendAsync(message, stopping);
            LastStatus = (int)response.StatusCode;
            return new Response(
                response.StatusCode,
                await response.Content.ReadAsStringAsync(stopping),
                response.Headers
            );
        }
    }
}

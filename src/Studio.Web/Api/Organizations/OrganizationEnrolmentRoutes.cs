using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Web.Api.Routing;
using static Studio.Web.Api.Organizations.OrganizationsApi;

namespace Studio.Web.Api.Organizations;

/// <summary>All that the token of a member who owes an enrolment can open.</summary>
internal sealed class OrganizationEnrolmentRoutes(
    TotpEnrolment totp,
    SentCodeEnrolment sentCodes,
    PasskeyEnrolment passkeys,
    OwnFactors factors
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.OrganizationsGroup("/auth/2fa");
        var access = Access.UserOrEnrolling;

        api.Post("/totp/setup", access, "Start setting up an authenticator app")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TotpSetupRequest body) =>
                    totp.StartAsync(call.Caller, body.ToProof(), new(body.Issuer, body.AccountName))
                        .Map(setup => new TotpSetupReply(
                            setup.Id,
                            setup.Secret,
                            Convert.ToBase64String(setup.QrCodePng()),
                            setup.OtpauthUrl
                        ))
            );

        api.Post("/totp/verify", access, "Confirm the app with a code, and get the backup codes")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TotpVerifyRequest body) =>
                    totp.ConfirmAsync(call.Caller, body.Code, body.SecretId, BackupCodeLength).Map(BackupCodesReply.Of)
            );

        api.Post("/sms/setup", access, "Text a code to a phone number")
            .TakesCredentials()
            .Handle(
                (ApiCall call, SmsSetupRequest body) =>
                    sentCodes.StartSmsAsync(call.Caller, body.PhoneNumber, body.ToProof()).Map(CodeSentReply.Of)
            );

        api.Post("/email/setup", access, "Email a code to your email address")
            .TakesCredentials()
            .Handle(
                (ApiCall call, ProofRequest body) =>
                    sentCodes.StartEmailAsync(call.Caller, body.ToProof()).Map(CodeSentReply.Of)
            );

        foreach (var kind in new[] { FactorKind.Sms, FactorKind.Email })
        {
            api.Post($"/{kind.Slug()}/verify", access, "Confirm with the code that was sent")
                .TakesCredentials()
                .Handle(
                    (ApiCall call, SentCodeRequest body) =>
                        sentCodes
                            .ConfirmAsync(call.Caller, kind, body.VerificationId, body.Code, BackupCodeLength)
                            .Map(enrolled => BackupCodesReply.Of(enrolled.RecoveryCodes))
                );
        }

        api.Post("/webauthn/register", access, "Start registering a passkey or security key")
            .TakesCredentials()
            .Handle(
                (ApiCall call, WebauthnRequest body) =>
                    passkeys
                        .StartAsync(call.Caller, new(body.RpOrigin, body.RpId), body.ToProof(), body.DisplayName)
                        .Map(prompt => new CreationReply(prompt.Options, new(prompt.Id)))
            );

        api.Post("/webauthn/register/finish", access, "Finish with the credential that the browser made")
            .TakesCredentials()
            .Handle(
                (ApiCall call, WebauthnFinishRequest body) =>
                    passkeys
                        .FinishAsync(
                            call.Caller,
                            body.SessionId,
                            body.Credential,
                            body.CredentialName,
                            BackupCodeLength
                        )
                        .Map(enrolled => new CredentialReply(
                            enrolled.Factor.Id,
                            enrolled.Factor.Name,
                            enrolled.Factor.CreatedAt.ToUnixSeconds(),
                            enrolled.RecoveryCodes
                        ))
            );

        api.Post("/backup-codes", access, "Replace the backup codes")
            .TakesCredentials()
            .Handle(
                (ApiCall call, FactorRequest body) =>
                    factors
                        .ReplaceRecoveryCodesAsync(call.Caller, body.ToAnswer(), BackupCodeLength)
                        .Map(BackupCodesReply.Of)
            );
    }

    private sealed record TotpSetupRequest(string? Issuer = null, string? AccountName = null) : ProofRequest;

    private sealed record TotpVerifyRequest(string Code, string? SecretId = null);

    private sealed record SmsSetupRequest(string PhoneNumber) : ProofRequest;

    private sealed record SentCodeRequest(string VerificationId, string Code);

    private sealed record WebauthnRequest(string? RpOrigin = null, string? RpId = null, string? DisplayName = null)
        : ProofRequest;

    private sealed record WebauthnFinishRequest(string SessionId, JsonObject Credential, string? CredentialName = null);

    private sealed record TotpSetupReply(string? SecretId, string Secret, string QrCodePng, string QrCodeUrl) : IReply;

    private sealed record CodeSentReply(string VerificationId, string Message) : IReply
    {
        public static CodeSentReply Of(string id) => new(id, "A code is on its way. It works for 10 minutes.");
    }

    /// <param name="BackupCodes">Empty when the account keeps those it has.</param>
    private sealed record BackupCodesReply(bool Success, IReadOnlyList<string> BackupCodes, string Message) : IReply
    {
        public static BackupCodesReply Of(IReadOnlyList<string> codes) =>
            new(
                true,
                codes,
                codes.Count > 0
                    ? "Keep these backup codes somewhere safe. They are not shown again."
                    : "Your backup codes still work."
            );
    }

    private sealed record CreationReply(JsonElement CreationOptions, RegistrationSession SessionData) : IReply;

    private sealed record RegistrationSession(string SessionId);

    private sealed record CredentialReply(
        Guid CredentialId,
        string? Name,
        long CreatedAt,
        IReadOnlyList<string> BackupCodes
    ) : IReply;
}

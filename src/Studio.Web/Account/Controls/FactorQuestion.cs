using Studio.Auth.Credentials.SecondFactors;
using Studio.Web.Passkeys;

namespace Studio.Web.Account.Controls;

/// <summary>
/// A page asking for a second factor, at sign-in or before a change. <see cref="FactorFields"/> shows it.
/// </summary>
/// <param name="Others">What else the user could answer with.</param>
public sealed record FactorQuestion(SecondStepMethod Method, IReadOnlyList<SecondStepMethod> Others)
{
    public const string StepField = "step";
    public const string StartStep = "start";
    public const string AnswerStep = "answer";

    /// <summary>The code that this request sent, or the passkey prompt that it made.</summary>
    public StartedChallenge? Started { get; private set; }

    public bool AsksForCode { get; private set; } = Method.Start is null;

    public string Lead =>
        Started?.Message
        ?? (AsksForCode && Method.Start is not null ? "Enter the code that we sent you." : Method.Prompt);

    /// <returns>Null if none of the methods is offered.</returns>
    public static FactorQuestion? Among(IEnumerable<string> offered, string? wanted)
    {
        var methods = SecondStepMethod.All.Where(method => offered.Contains(method.Name)).ToList();
        return (methods.Find(method => method.Name == wanted) ?? methods.FirstOrDefault()) is { } chosen
            ? new(chosen, [.. methods.Except([chosen])])
            : null;
    }

    /// <summary>Acts on the posted form.</summary>
    /// <returns>The user's answer, if that is what the form holds.</returns>
    internal async Task<FactorAnswer?> ReadAsync(
        HostedPageContext context,
        PublicAddress address,
        Func<ChallengeRequest, Task<Result<StartedChallenge>>> start
    )
    {
        var step = context.Posted(StepField);
        if (step == StartStep && Method.Start is not null)
        {
            var started = await start(new(Method.Kind, address.Site().Origin));
            Started = started.Value;
            if (started.Failed)
                context.Fail(started.Failure);
        }

        // A refusal to send another code must not hide the field for the one that was sent.
        AsksForCode |=
            Method.Kind is not FactorKind.Webauthn && (Started is not null || context.Form.ContainsKey("code"));
        return step == AnswerStep ? Method.Read(context) : null;
    }
}

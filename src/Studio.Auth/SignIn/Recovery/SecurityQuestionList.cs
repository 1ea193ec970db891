using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Recovery;

public sealed record SecurityQuestion(string Id, string Text);

/// <summary>
/// The questions come from a fixed list, so that the ones made up for an unknown address look like anyone's.
/// </summary>
[Service]
public sealed class SecurityQuestionList(
    Store store,
    LiveSettings settings,
    MasterKey masterKey,
    PasswordHasher passwords,
    FactorProof proof,
    FreshProof freshProof,
    FactorChanges changes
)
{
    public const int Asked = 3;

    public static readonly IReadOnlyList<SecurityQuestion> All =
    [
        new("childhood_friend", "What was the first name of your closest childhood friend?"),
        new("first_concert", "What was the first concert you went to?"),
        new("first_employer", "Who was your first employer?"),
        new("first_pet", "What was the name of your first pet?"),
        new("first_trip", "Where did you first travel without your family?"),
        new("lost_object", "What is something that you lost and never found?"),
        new("teacher", "What was the surname of the teacher you remember best?"),
        new("toy", "What did you call your favourite toy?"),
    ];

    private const int MinAnswerLength = 2;
    private const int MaxAnswerLength = 200;

    /// <summary>The ids of the questions that the caller has answered.</summary>
    public async Task<Result<IReadOnlyList<string>>> ChosenAsync(Caller caller) =>
        (
            await store.ReadAsync(db =>
                db.SecurityQuestions.SingleOrDefaultAsync(row => row.AccountId == caller.Account.Id)
            )
        )?.QuestionIds
        ?? [];

    /// <param name="answers">By question id. Null removes the questions.</param>
    public async Task<Result<Done>> SetAsync(
        Caller caller,
        IReadOnlyDictionary<string, string>? answers,
        FactorAnswer factor
    )
    {
        if (answers is not null && (settings.WhenOff(RecoverySettings.ByQuestions) ?? Problem(answers)) is { } invalid)
        {
            return invalid;
        }
        // They can clear the factors, so setting them takes a factor. With none, a stolen token could plant them for
        // later.
        var assurance = await proof.RequireAsync(caller, factor);
        if (assurance.Failed)
            return assurance.Failure;
        if (assurance.Value is FactorAssurance.NoFactor)
            return FactorFailures.NoSecondFactor;
        if (
            assurance.Value is FactorAssurance.OnProbation
            && await freshProof.RefuseAlwaysAsync(caller, OfferedProof.None) is { } stale
        )
        {
            return stale;
        }
        var hash = answers is null ? null : await passwords.HashSecretAsync(Combine(answers));
        if (hash is { Failed: true })
            return hash.Failure;

        return await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            await transaction.Db.SecurityQuestions.Where(row => row.AccountId == account.Id).ExecuteDeleteAsync();
            if (answers is not null && hash?.Value is { } answersHash)
            {
                transaction.Db.Add(
                    new SecurityQuestions
                    {
                        AccountId = account.Id,
                        QuestionIds = [.. answers.Keys.Order(StringComparer.Ordinal)],
                        AnswersHash = answersHash,
                    }
                );
            }
            transaction.Audit(
                RecoveryAuditActions.SecurityQuestionsChanged,
                account,
                new { Set = answers is not null }
            );
            await changes.NotifyAsync(
                transaction,
                account,
                answers is null ? "The security questions were removed." : "Security questions were set."
            );
            return Done.Value;
        });
    }

    /// <summary>The real questions, or else ones that are the same every time for this address.</summary>
    internal List<SecurityQuestion> ToAsk(SecurityQuestions? stored, string normalizedEmail)
    {
        var ids = stored?.QuestionIds
            ??
            [
                .. All.Select(question => question.Id)
                    .OrderBy(
                        id => masterKey.Fingerprint("decoy_questions", $"{normalizedEmail}:{id}"),
                        StringComparer.Ordinal
                    )
                    .Take(Asked),
            ];
        return [.. All.Where(question => ids.Contains(question.Id))];
    }

    /// <summary>The one secret that is hashed. Case, spacing and punctuation do not count.</summary>
    internal static string Combine(IReadOnlyDictionary<string, string> answers) =>
        RandomToken.Hash(
            string.Join(
                '\n',
                answers
                    .OrderBy(answer => answer.Key, StringComparer.Ordinal)
                    .Select(answer => $"{answer.Key}={Essence(answer.Value)}")
            )
        );

    private static string Essence(string answer) =>
        string.Concat(answer.EnumerateRunes().Where(System.Text.Rune.IsLetterOrDigit)).Normalize().ToLowerInvariant();

    private static Failure? Problem(IReadOnlyDictionary<string, string> answers)
    {
        if (answers.Count != Asked || answers.Keys.Any(id => All.All(question => question.Id != id)))
            return Failures.Invalid("answers", $"must answer {Asked} of the listed questions, by their ids");
        if (answers.Values.Any(answer => Essence(answer).Length is < MinAnswerLength or > MaxAnswerLength))
        {
            return Failures.Invalid(
                "answers",
                $"must each have {MinAnswerLength} to {MaxAnswerLength} letters or digits"
            );
        }
        return null;
    }
}

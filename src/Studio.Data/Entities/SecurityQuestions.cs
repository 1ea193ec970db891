using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

[PrimaryKey(nameof(AccountId))]
public sealed class SecurityQuestions
{
    public required string AccountId { get; init; }

    [ForeignKey(nameof(AccountId))]
    public Account Account { get; init; } = null!;

    public required List<string> QuestionIds { get; init; }

    /// <summary>One Argon2id hash over all the answers, so that they cannot be cracked one at a time.</summary>
    public required string AnswersHash { get; init; }
}

namespace Studio.Auth.Accounts.Sessions;

public sealed record SessionView(
    Guid Id,
    Audience Audience,
    SignInMethod Method,
    string? ImpersonatedBy,
    Guid? ParentId,
    DateTime AuthenticatedAt,
    DateTime CreatedAt,
    DateTime LastActiveAt,
    DateTime ExpiresAt,
    DateTime? SecondFactorAt,
    string? Ip,
    string? UserAgent,
    string? DeviceName
)
{
    internal DateTime? ProvedAt { get; private init; }
    internal bool SecondFactorOnProbation { get; private init; }

    internal static SessionView Of(Session session) =>
        new(
            session.Id,
            session.Audience,
            session.Method,
            session.ImpersonatorId,
            session.ParentId,
            session.AuthenticatedAt,
            session.CreatedAt,
            session.LastActiveAt,
            session.ExpiresAt,
            session.SecondFactorAt,
            session.Ip,
            session.UserAgent,
            session.DeviceName
        )
        {
            ProvedAt = session.ProvedAt,
            SecondFactorOnProbation = session.SecondFactorOnProbation,
        };
}

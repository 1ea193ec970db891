namespace Studio.Auth.Accounts.Roles;

public static class RoleNames
{
    internal const int MaxLength = 64;

    private const int MaxDescriptionLength = 200;

    /// <summary>Headers, settings and exports join roles with commas.</summary>
    public static string? Problem(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
            return "is required";
        if (name.Contains(','))
            return "must not contain a comma";
        return name.LabelProblem(MaxLength);
    }

    internal static Failure? Refuse(string name, string? description)
    {
        if (Problem(name) is { } problem)
            return Failures.Invalid("name", problem);
        if (description?.Trim().LabelProblem(MaxDescriptionLength) is { } descriptionProblem)
            return Failures.Invalid("description", descriptionProblem);
        return null;
    }
}

namespace Studio.Web.Admin.Wording;

/// <summary>Splits a failure into what goes beside each field and what is left to say about the whole form.</summary>
internal static class FormProblems
{
    public static string? ProblemWith(this Failure? failure, string field) =>
        failure?.Fields.FirstOrDefault(problem => problem.Field == field)?.Problem;

    /// <summary>The failure's message, unless the given fields show all of it.</summary>
    public static string? Beyond(this Failure? failure, params IEnumerable<string> shownFields) =>
        failure is null
        || (failure.Fields.Count > 0 && failure.Fields.All(problem => shownFields.Contains(problem.Field)))
            ? null
            : failure.Message;

    public static string? Summary(this Failure? failure, IEnumerable<string> shownFields) =>
        failure is null ? null : failure.Beyond(shownFields) ?? "Not saved. Check the marked fields.";
}

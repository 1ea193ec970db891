using System.Text.Json.Serialization;

namespace Studio.Web.Api.Routing;

/// <summary>The Sessions API's error.</summary>
internal sealed record SlugError(
    string Error,
    string Message,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Field = null
)
{
    public static SlugError Of(Failure failure, int _) =>
        new(failure.Code, failure.Message, failure.Fields is [var first, ..] ? first.Field : null);
}

/// <summary>The error of the Collections and admin APIs.</summary>
internal sealed record StatusError(
    string Error,
    int Code,
    string Reason,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, string>? Details = null
)
{
    public static StatusError Of(Failure failure, int status) =>
        new(
            failure is { Kind: FailureKind.InvalidInput, Fields.Count: > 0 } ? "validation failed" : failure.Message,
            status,
            failure.Code,
            failure.Fields.Count == 0
                ? null
                : failure
                    .Fields.DistinctBy(problem => problem.Field)
                    .ToDictionary(problem => problem.Field, problem => problem.Problem)
        );
}

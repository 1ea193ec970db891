using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Microsoft.OpenApi;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>Describes what a route answers: its reply, and its API's error under each status that it may give.</summary>
internal sealed class RouteResponses(OpenApiDocument document, TypeSchemas schemas)
{
    private const string Json = "application/json";
    private const string Html = "text/html";

    private static readonly int[] RedirectingStatuses = [302, 401, 403];

    public OpenApiResponses Of(IReadOnlyList<ApiRoute> rows)
    {
        var byStatus = new SortedDictionary<int, IOpenApiResponse>();
        foreach (var alike in rows.GroupBy(row => row.Status))
            byStatus[alike.Key] = Success(alike.Key, [.. alike]);

        var errors = rows.SelectMany(row => ErrorStatusesOf(row).Select(status => (status, row.Api.ErrorType)));
        foreach (var alike in errors.GroupBy(error => error.status, error => error.ErrorType))
            byStatus[alike.Key] = SharedError(alike.Key, alike);

        if (rows[0].MayRedirect)
            AddRedirects(byStatus, rows[0].Api.ErrorType);
        if (rows[0].ShowsPages)
            AddPages(byStatus, rows[0].Api.ErrorType);

        var responses = new OpenApiResponses();
        foreach (var (status, response) in byStatus)
            responses[status.ToString(CultureInfo.InvariantCulture)] = response;
        responses["default"] = SharedError(status: null, rows.Select(row => row.Api.ErrorType));
        return responses;
    }

    /// <summary>A row does not list its handler's failures, so these are the kinds that a route of its sort can meet.</summary>
    private static IEnumerable<int> ErrorStatusesOf(ApiRoute route)
    {
        List<FailureKind> kinds = [FailureKind.BadRequest, FailureKind.InvalidInput, FailureKind.Unavailable];
        if (route.Api == ApiFamily.Service)
            return kinds.Select(route.Api.StatusOf);

        kinds.AddRange(
            FailureKind.Unauthenticated,
            FailureKind.Forbidden,
            FailureKind.NotFound,
            FailureKind.RateLimited
        );
        if (route.Method != HttpMethods.Get)
            kinds.AddRange(FailureKind.Conflict, FailureKind.TooLarge);
        if (route.TakesCredentials)
            kinds.Add(FailureKind.LockedOut);
        return kinds.Select(route.Api.StatusOf);
    }

    private OpenApiResponse Success(int status, List<ApiRoute> rows)
    {
        var response = new OpenApiResponse
        {
            Description = ReasonPhrases.GetReasonPhrase(status),
            Headers = rows[0].ReplyHeaders is { } meanings ? TextHeaders(meanings) : HeadersOf(status),
        };
        var types = rows.Select(row => row.WrittenType ?? row.ReplyType).OfType<Type>().ToList();
        if (types.Contains(typeof(FileDownload)))
            response.Content = Content(TypeSchemas.Text, "text/csv", "application/jsonl");
        else if (types.Where(type => !type.IsAssignableTo(typeof(IResult))).ToList() is [_, ..] shapes)
            response.Content = Content(schemas.AnyOf(shapes, Direction.Reply), Json);
        return response;
    }

    // Hundreds of operations have the same errors, so each is written once.
    private OpenApiResponseReference SharedError(int? status, IEnumerable<Type> envelopes)
    {
        var types = envelopes.Distinct().ToList();
        var name = string.Join("Or", types.Select(type => SchemaNames.Of(type, Direction.Reply))) + status;
        if (document.Components?.Responses?.ContainsKey(name) is not true)
            document.AddComponent<IOpenApiResponse>(name, Error(status, types));
        return new(name, document);
    }

    private OpenApiResponse Error(int? status, List<Type> envelopes) =>
        new()
        {
            Description = status is { } known ? ReasonPhrases.GetReasonPhrase(known) : "Any other error",
            Content = Content(schemas.AnyOf(envelopes, Direction.Reply), Json),
            Headers = HeadersOf(status),
        };

    private void AddRedirects(SortedDictionary<int, IOpenApiResponse> byStatus, Type envelope)
    {
        foreach (var status in RedirectingStatuses)
        {
            var response = Error(status, [envelope]);
            response.Headers = HeadersOf(302);
            byStatus[status] = response;
        }
    }

    private void AddPages(SortedDictionary<int, IOpenApiResponse> byStatus, Type envelope)
    {
        byStatus[200] = new OpenApiResponse { Description = "A page", Content = Content(TypeSchemas.Text, Html) };

        var refusal = Error(400, [envelope]);
        refusal.Content?.Add(Html, new() { Schema = TypeSchemas.Text });
        byStatus[400] = refusal;
    }

    private static Dictionary<string, OpenApiMediaType> Content(IOpenApiSchema schema, params string[] mediaTypes) =>
        mediaTypes.ToDictionary(type => type, _ => new OpenApiMediaType { Schema = schema });

    private static Dictionary<string, IOpenApiHeader>? HeadersOf(int? status) =>
        status switch
        {
            302 or 303 => Header(HeaderNames.Location, "Where the browser goes next", TypeSchemas.Text),
            423 or 429 or 503 => Header(
                HeaderNames.RetryAfter,
                "Seconds to wait",
                new() { Type = JsonSchemaType.Integer }
            ),
            _ => null,
        };

    private static Dictionary<string, IOpenApiHeader> TextHeaders(IReadOnlyDictionary<string, string> meanings) =>
        meanings.SelectMany(header => Header(header.Key, header.Value, TypeSchemas.Text)).ToDictionary();

    private static Dictionary<string, IOpenApiHeader> Header(string name, string description, OpenApiSchema schema) =>
        new()
        {
            [name] = new OpenApiHeader { Description = description, Schema = schema },
        };
}

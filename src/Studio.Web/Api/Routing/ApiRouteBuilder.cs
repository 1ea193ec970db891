namespace Studio.Web.Api.Routing;

/// <summary>A route on its way into the table. Giving it a handler adds it.</summary>
internal sealed class ApiRouteBuilder(ApiRoute route, Action<ApiRoute> add)
{
    public ApiRouteBuilder Status(int status) => new(route with { Status = status }, add);

    public ApiRouteBuilder HidesPath() => new(route with { HidesPath = true }, add);

    public ApiRouteBuilder Writes<TShape>() => new(route with { WrittenType = typeof(TShape) }, add);

    public ApiRouteBuilder ShowsPages() => new(route with { ShowsPages = true }, add);

    public ApiRouteBuilder MayRedirect() => new(route with { MayRedirect = true }, add);

    public ApiRouteBuilder ReadsBearerToken() => new(route with { ReadsBearerToken = true }, add);

    public ApiRouteBuilder ReadsHeaders(params string[] names) => new(route with { Headers = names }, add);

    public ApiRouteBuilder WritesHeaders(IReadOnlyDictionary<string, string> meanings) =>
        new(route with { ReplyHeaders = meanings }, add);

    public ApiRouteBuilder TakesForm() => new(route with { TakesForm = true }, add);

    public ApiRouteBuilder TakesParameters(params string[] names) =>
        new(route with { TakesForm = route.Method == HttpMethods.Post, Parameters = names }, add);

    public ApiRouteBuilder RewordsInputFailure(Func<Failure, Failure> reword) =>
        new(route with { RewordInputFailure = reword }, add);

    public ApiRouteBuilder TakesCredentials() => new(route with { TakesCredentials = true }, add);

    /// <summary>Only for a GET that changes nothing, since scanners send HEAD too.</summary>
    public ApiRouteBuilder AnswersHead() => new(route with { AnswersHead = true }, add);

    /// <summary>Adds a second row with the same handler.</summary>
    public ApiRouteBuilder AlsoAs(Func<ApiRoute, ApiRoute> twin) => new(route, add + (finished => add(twin(finished))));

    public void Handle<TReply>(Func<ApiCall, TReply> handler)
        where TReply : IReply => Handle(call => Task.FromResult<Result<TReply>>(handler(call)));

    public void Handle<TReply>(Func<ApiCall, Task<Result<TReply>>> handler)
        where TReply : IReply => Add(inputType: null, handler);

    public void Handle<TInput, TReply>(Func<ApiCall, TInput, Task<Result<TReply>>> handler)
        where TInput : notnull
        where TReply : IReply => Add<TReply>(typeof(TInput), async call =>
        {
            var input = route.HasBody
                ? InputBinder.FromBody<TInput>(call.Body)
                : InputBinder.FromQuery<TInput>(call.Http.Request.Query);
            return input.Failed ? route.RewordInputFailure(input.Failure) : await handler(call, input.Value);
        });

    private void Add<TReply>(Type? inputType, Func<ApiCall, Task<Result<TReply>>> handler)
        where TReply : IReply =>
        add(
            route with
            {
                InputType = inputType,
                ReplyType = typeof(TReply),
                Handler = async call =>
                {
                    var reply = await handler(call);
                    if (!reply.Failed)
                    {
                        await (
                            reply.Value is IResult custom
                                ? custom.ExecuteAsync(call.Http)
                                : ApiJson.WriteAsync(call.Http, route.Status, reply.Value)
                        );
                    }
                    return reply.Failure;
                },
            }
        );
}

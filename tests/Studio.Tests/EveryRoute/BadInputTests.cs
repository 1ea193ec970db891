using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Studio.Tests.EveryRoute;

public sealed class BadInputTests : RouteTableTest
{
    private static readonly (object Body, int[] Statuses, string Cause)[] UnreadableBodies =
    [
        ("{\"email\": ", [400], "not valid JSON"),
        ("email=a&password=b", [400], "not valid JSON"),
        ("{} {}", [400], "not valid JSON"),
        ("[1]", [400], "must be a JSON object"),
        ("null", [400], "must be a JSON object"),
        ("{\"a\": 1, \"a\": 2}", [400], "Keys must be unique"),
        (string.Concat(Enumerable.Repeat("{\"a\":", 33)) + "1" + new string('}', 33), [400], "at most 32 levels"),
        ("{\"a\": \"\\ud800\"}", [400], "not well-formed"),
        (Encoding.Latin1.GetBytes("{\"a\": \"café\"}"), [400], "not well-formed"),
        ("{\"deep\": {\"list\": [\"a\\u0000b\"]}}", [400, 422], "NUL"),
        ("{\"a\\u0000\": 1}", [400, 422], "NUL"),
        ("{\"a\": 1e999}", [400, 422], "out of range"),
        ($"{{\"a\": \"{new string('x', 256 * 1024)}\"}}", [413], "256 KB"),
    ];

    [Fact]
    public async Task A_body_that_cannot_be_read_gets_a_4xx_that_names_the_cause()
    {
        var routes = Routes.Where(route => route.HasBody).ToList();
        Assert.NotEmpty(routes);

        foreach (var route in routes)
        {
            foreach (var (body, statuses, cause) in UnreadableBodies)
            {
                var reply = await SendAsync(route, body);
                Assert.True(
                    statuses.Contains(reply.Status) && reply.Body.Contains(cause, StringComparison.Ordinal),
                    $"Expected \"{cause}\", but {reply}"
                );
            }
        }

        // Among those routes were logout and account deletion.
        await User.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task An_oversized_body_with_no_declared_length_is_refused_too()
    {
        using var body = new StringContent($"{{\"a\": \"{new string('x', 300 * 1024)}\"}}");

        await Anonymous
            .With("Transfer-Encoding", "chunked")
            .PostAsync("/api/v1/auth/login", body)
            .Expect(413, "body_too_large");
    }

    [Fact]
    public async Task A_control_character_in_a_preflight_is_not_repeated()
    {
        await Server.SetAsync(("cors.allowed_origins", "*"));
        var script = Anonymous
            .With("Origin", "http://a\u0001b.example.com")
            .With("Access-Control-Request-Method", "PO\u0001ST")
            .With("Access-Control-Request-Headers", "a\u007fb");

        foreach (var path in new[] { "/oauth/token", "/api/v1/auth/login", "/api/verify" })
        {
            var reply = await script.SendAsync("OPTIONS", path).Expect(204);
            Assert.Equal("a?b", reply.Headers["Access-Control-Allow-Headers"]);
        }
    }

    [Fact]
    public async Task A_field_of_the_wrong_type_is_named()
    {
        foreach (var route in Routes)
        {
            foreach (
                var field in FieldsOf(route)
                    .Where(field =>
                        field.PropertyType != typeof(JsonElement)
                        && (route.HasBody || field.PropertyType != typeof(string))
                    )
            )
            {
                var input = PlausibleInput(route);
                input[field.Name] = field.PropertyType == typeof(string) ? 7 : "seven";
                AssertNames(field.Name, "must be", route.Api.InvalidInput, await SendInputAsync(route, input));
            }
        }
    }

    [Fact]
    public async Task A_required_field_that_is_missing_or_null_is_named()
    {
        foreach (var route in Routes)
        {
            foreach (var field in FieldsOf(route).Where(field => field.IsRequired))
            {
                var input = PlausibleInput(route);
                input[field.Name] = null;
                AssertNames(field.Name, "is required", route.Api.InvalidInput, await SendInputAsync(route, input));
                input.Remove(field.Name);
                AssertNames(field.Name, "is required", route.Api.InvalidInput, await SendInputAsync(route, input));
            }
        }
    }

    [Fact]
    public async Task A_NUL_in_the_query_is_named()
    {
        foreach (var route in Routes)
        {
            AssertNames(
                "search",
                "NUL",
                route.Api.InvalidInput,
                await ClientFor(route).SendAsync(route.Method, $"{PathOf(route)}?search=a%00b")
            );
        }
    }

    [Fact]
    public async Task No_value_of_the_right_type_causes_a_server_error()
    {
        await Server.SetAsync(("lockout_max_attempts", 1000));
        JsonNode[] texts = ["", " ", "%_\\'\";--", "\r\nX: <b>", "\uFFFE😀\u202E", new string('é', 1100)];
        JsonNode[] numbers = [0, -1, int.MaxValue];

        foreach (var route in Routes)
        {
            foreach (var field in FieldsOf(route))
            {
                var type = Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType;
                foreach (
                    var value in type == typeof(string) ? texts
                    : type == typeof(int) || type == typeof(long) ? numbers
                    : []
                )
                {
                    var input = PlausibleInput(route);
                    input[field.Name] = value.DeepClone();
                    var reply = await SendInputAsync(route, input);
                    Assert.True(reply.Status < 500, $"With {field.Name} = {value.ToJsonString()}, {reply}");
                }
            }
        }
    }

    [Fact]
    public async Task Odd_path_values_get_a_4xx()
    {
        foreach (var route in Routes.Where(route => route.Path.Contains('{')))
        {
            var path = System.Text.RegularExpressions.Regex.Replace(route.Path, @"\{\w+\}", "%27%F0%9F%98%80%25");
            var reply = await ClientFor(route)
                .SendAsync(route.Method, path, route.HasBody ? PlausibleInput(route).ToJsonString() : null);
            Assert.True(reply.Status is >= 400 and < 500 && reply.ErrorCode is not null, reply.ToString());
        }
    }

    [Fact]
    public async Task An_unknown_route_or_method_is_answered_in_the_envelope_of_its_API()
    {
        Assert.Equal("route_not_found", (await Anonymous.GetAsync("/api/v1/auth/nothing").Expect(404))["error"]);
        Assert.Equal("404", (await Anonymous.GetAsync("/api/nothing").Expect(404, "route_not_found"))["code"]);
        await Anonymous.GetAsync("/api/v1/auth/login").Expect(405, "method_not_allowed");
    }

    [Fact]
    public async Task A_body_is_JSON_whatever_its_content_type_and_byte_order_mark()
    {
        var json = JsonSerializer.Serialize(new { email = UserEmail, password = Password });
        using var asCurlSendsIt = new StringContent(json, Encoding.UTF8, "application/x-www-form-urlencoded");

        await Anonymous.PostAsync("/api/v1/auth/login", asCurlSendsIt).Expect(200);
        await Anonymous
            .PostAsync("/api/auth/users/login", (byte[])[.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(json)])
            .Expect(200);
    }

    private static void AssertNames(string field, string cause, int status, Reply reply)
    {
        var problem = reply.Find($"details.{field}")
            ?? (
                $"{reply.Find("field") ?? reply.Find("error.field")}" == field
                    ? reply.Find("message") ?? reply.Find("error.message") ?? reply.Find("error_description")
                    : null
            );
        Assert.True(
            reply.Status == status && $"{problem}".Contains(cause, StringComparison.Ordinal),
            $"Expected {field} {cause}, but {reply}"
        );
    }
}

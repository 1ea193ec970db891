using System.IO.Compression;
using System.Text.Json.Nodes;
using Studio.Web.Api.Description;
using Studio.Web.Api.Routing;

namespace Studio.Tests.EveryRoute.Description;

public sealed class ServingTests : ServerTest
{
    private const string Path = "/openapi/v1.json";

    [Fact]
    public async Task The_document_is_built_once_compressed_and_not_sent_twice()
    {
        var first = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Anonymous.GetAsync(Path).Expect(200)));
        await Anonymous.GetAsync(Path).Expect(200);

        Assert.Single(Server.Log, line => line.Contains("Built the API description v1", StringComparison.Ordinal));
        var tag = Assert.Single(first.Select(reply => reply.Headers["ETag"]).Distinct());
        Assert.Equal("", (await Anonymous.With("If-None-Match", tag).GetAsync(Path).Expect(304)).Body);
        Assert.Equal(tag, (await Anonymous.SendAsync("HEAD", Path).Expect(200)).Headers["ETag"]);
        Assert.Equal(first[0].Body, (await Anonymous.With("Accept-Encoding", "gzip;q=0").GetAsync(Path)).Body);

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Add("Accept-Encoding", "br, gzip");
        using var compressed = await http.GetAsync(Server.Url + Path);
        using var unpacked = new StreamReader(
            new GZipStream(await compressed.Content.ReadAsStreamAsync(), CompressionMode.Decompress)
        );
        Assert.Equal(["gzip"], compressed.Content.Headers.ContentEncoding);
        Assert.Equal(["Accept-Encoding"], compressed.Headers.Vary);
        Assert.Equal(first[0].Body, await unpacked.ReadToEndAsync());

        await Server.RestartAsync();
        await Anonymous.With("If-None-Match", tag).GetAsync(Path).Expect(304);
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "https://auth.example.com"));
        await Anonymous.With("If-None-Match", tag).GetAsync(Path).Expect(200);
    }

    [Fact]
    public async Task Descriptions_name_fields_as_JSON_does_and_forward_auth_lists_what_a_proxy_reads()
    {
        var api = await DescribedApi.LoadAsync(Server);

        Assert.All(DescribedApi.ObjectsIn(api.Schemas), schema =>
            Assert.DoesNotMatch("`([A-Z][a-z]+)+`", $"{schema["description"] as JsonValue}")
        );
        var verify = api.Document["paths"]?["/api/verify"]?["get"];
        Assert.Contains(DescribedApi.ObjectsIn(verify?["parameters"]), parameter => $"{parameter["name"]}" == "path");
        Assert.NotNull(api.Resolve(verify?["responses"]?["401"])?["headers"]?["Location"]);
        var passed = await (await Server.RegisterAsync()).Api.GetAsync("/api/verify").Expect(200);
        Assert.Equal(
            passed.Headers.Keys.Where(name => name.StartsWith("X-Auth-", StringComparison.Ordinal)).Order(),
            verify?["responses"]?["200"]?["headers"]?.AsObject().Select(header => header.Key).Order()
        );
    }

    [Fact]
    public async Task Each_API_has_a_document_with_only_its_own_routes_and_shapes()
    {
        var whole = await DescribedApi.LoadAsync(Server);

        foreach (
            var routes in Server.Service<RouteTable>().Routes.GroupBy(route => ApiDescription.DocumentName(route.Api))
        )
        {
            var api = await DescribedApi.LoadAsync(Server, routes.Key);

            Assert.Equal(
                routes.Count(),
                DescribedApi.ObjectsIn(api.Document).Count(node => node["operationId"] is not null)
            );
            Assert.All(api.Schemas, schema =>
                Assert.True(JsonNode.DeepEquals(schema.Value, whole.Schemas[schema.Key]))
            );
        }
        var sessions = await DescribedApi.LoadAsync(Server, "sessions");
        Assert.DoesNotContain(sessions.Schemas, schema => schema.Key is "VaultLoginReply" or "NestedError");
        await Anonymous.GetAsync("/openapi/v2.json").Expect(404);
    }
}

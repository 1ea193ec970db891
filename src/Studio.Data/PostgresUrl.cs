using System.Web;
using Npgsql;

namespace Studio.Data;

/// <summary>Reads the <c>postgres://</c> URLs that hosting providers hand out, which Npgsql does not.</summary>
public static class PostgresUrl
{
    private static readonly Dictionary<string, string> NpgsqlNames = new()
    {
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["user"] = "Username",
    };

    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        var connection = text.Contains("://", StringComparison.Ordinal)
            ? FromUrl(text)
            : new NpgsqlConnectionStringBuilder(text);
        if (string.IsNullOrEmpty(connection.Host))
            throw new ArgumentException("It names no host.");
        return connection;
    }

    private static NpgsqlConnectionStringBuilder FromUrl(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("postgres" or "postgresql"))
            throw new ArgumentException("It is not a postgres:// URL.");

        var user = url.UserInfo.Split(':', 2);
        var connection = new NpgsqlConnectionStringBuilder
        {
            Host = url.DnsSafeHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Decoded(url.AbsolutePath.Trim('/')),
            Username = Decoded(user[0]),
            Password = Decoded(user.ElementAtOrDefault(1)),
        };

        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var name in query.AllKeys.OfType<string>())
        {
            var value = name == "sslmode" ? query[name]?.Replace("-", "", StringComparison.Ordinal) : query[name];
            connection[NpgsqlNames.GetValueOrDefault(name, name)] = value;
        }
        return connection;
    }

    private static string? Decoded(string? part) => string.IsNullOrEmpty(part) ? null : Uri.UnescapeDataString(part);
}

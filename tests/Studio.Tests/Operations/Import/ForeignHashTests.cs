using Microsoft.AspNetCore.Identity;
using Studio.Auth.Credentials.Passwords.Foreign;

namespace Studio.Tests.Operations.Import;

public sealed class ForeignHashTests : ImportTest
{
    private static readonly (string Password, string Hash)[] Vectors =
    [
        // Made with Django 3.2.25's make_password, at low cost.
        (OldPassword, "pbkdf2_sha256$2000$schMLHMoeVPmNipc6ilJYa$UgReoPPO9liPxLghqSzdsd3RG0/kBHbwlyFc0MAN8z0="),
        (OldPassword, "pbkdf2_sha1$2000$XATTSkxX3z0DDwft9ISrdv$MKoG91kDjCjHOtZjoAqOVBxafto="),
        (OldPassword, "argon2$argon2id$v=19$m=512,t=2,p=8$TjMydGlDTzR1eXducm1rcVpKdThEbg$+OVfzErRmRYsXj0UC6zFcw"),
        (OldPassword, "bcrypt_sha256$$2b$04$sNHSdSuPfHgXWRWDhC6VfOOehxm9HkEXz.IzfEVmJrtFSsxrH6JVa"),
        (OldPassword, $"bcrypt${Bcrypt}"),
        (OldPassword, "sha1$NNn4haMo8SJwjgaUw7apF4$6e4c3c338506df1c5ebe74694493e2bb77acacd2"),
        (OldPassword, "sha1$$6d138ca3ae545631b3abd71a4f076ce759c5700b"),
        (OldPassword, "md5$pXVBvGilgthyw7rYLy8LwZ$6e79a0b044529ac226c9d64e5ce39e4c"),
        // Made with Python's bcrypt 3.2.2, from a password that is longer than the 72 bytes that count.
        (
            string.Concat(Enumerable.Repeat("long ", 20)),
            "$2b$04$NnIvbJl92F5OsUl1eFI.COaP7UXlsJYubTSq8lb2WjTgQH/M4zKY."
        ),
        // Made with @better-auth/utils 0.5.3. The ligature changes under NFKC.
        (
            "ﬁne lètmein",
            "53a4bb9420465c92cfb00a9ba6f170ab:e7ef6c6b384333d8ce248219073ad8d252c5d57fcbaf748a2fdae2128ee4c34a8e4f43c23a67129ddb3d60f3eb8d13c69c064ee4c9c2f596d0ba49deba39f02d"
        ),
        // Published in django/django, tests/auth_tests/test_hashers.py.
        (
            OldPassword,
            "scrypt$16384$seasalt$8$1$Qj3+9PPyRjSJIebHnG81TMjsqtaIGxNQG/aEB/NYafTJ7tibgfYz71m0ldQESkXFRkdVCBhhY8mx7rQwite/Pw=="
        ),
        (
            "secret",
            "argon2$argon2i$m=8,t=1,p=1$c29tZXNhbHQ$gwQOXSNhxiOxPOA0+PY10P9QFO4NAYysnqRt1GSQLE55m+2GYDt9FEjPMHhP2Cuf0nOEXXMocVrsJAtNSsKyfg"
        ),
        // Published in supabase/auth, internal/crypto/password_test.go.
        ("test", "$argon2i$v=19$m=16,t=2,p=1$bGJRWThNOHJJTVBSdHl2dQ$NfEnUOuUpb7F2fQkgFUG4g"),
        ("test", "$argon2id$v=19$m=32,t=3,p=2$SFVpOWJ0eXhjRzVkdGN1RQ$RXnb8rh7LaDcn07xsssqqulZYXOM/EUCEFMVcAcyYVk"),
        (
            "mytestpassword",
            "$fbscrypt$v=1,n=14,r=8,p=1,ss=Bw==,sk=ou9tdYTGyYm8kuR6Dt0Bp0kDuAYoXrK16mbZO4yGwAn3oLspjnN0/c41v8xZnO1n14J3MjKj1b2g6AUCAlFwMw=="
                + "$C0sHCg9ek77hsg==$zKVTMvnWVw5BBOZNUdnsalx4c4c7y/w7IS5p6Ut2+CfEFFlz37J9huyQfov4iizN8dbjvEJlM5tQaJP84+hfTw=="
        ),
        // Published in dotnet/aspnetcore, PasswordHasherTest.cs: version 2, then version 3 with SHA-1, SHA-256 and
        // SHA-512.
        ("my password", "ANXrDknc7fGPpigibZXXZFMX4aoqz44JveK6jQuwY3eH/UyPhvr5xTPeGYEckLxz9A=="),
        ("my password", "AQAAAAAAAAD6AAAAEAhftMyfTJylOlZT+eEotFXd1elee8ih5WsjXaR3PA9M"),
        ("my password", "AQAAAAEAACcQAAAAEAABAgMEBQYHCAkKCwwNDg+yWU7rLgUwPZb1Itsmra7cbxw2EFpwpVFIEtP+JIuUEw=="),
        ("my password", "AQAAAAIAAAAyAAAAEOMwvh3+FZxqkdMBz2ekgGhwQ4B6pZWND6zgESBuWiHw"),
        // ASP.NET Identity as it is today.
        (OldPassword, new PasswordHasher<string>().HashPassword("", OldPassword)),
    ];

    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task Every_scheme_takes_only_its_password_and_becomes_Argon2id_at_the_first_sign_in()
    {
        var rows = Vectors.Select(
            (vector, index) => Json(new { email = $"u{index}@example.com", password_hash = vector.Hash })
        );
        AssertAdded(await ImportAsync(string.Join('\n', rows)), "a plain table", Vectors.Length);

        foreach (var (index, (password, _)) in Vectors.Index())
        {
            await Server.TryLoginAsync($"u{index}@example.com", $"x{password}").Expect(401, "invalid_credentials");
            await Server.LoginAsync($"u{index}@example.com", password);
        }

        Assert.All(await AccountsAsync(), account =>
            Assert.StartsWith("$argon2id$v=19$m=19456,t=2,p=1$", account.PasswordHash, StringComparison.Ordinal)
        );
        await Server.LoginAsync("u0@example.com", OldPassword);
    }

    [Fact]
    public async Task A_hash_that_costs_too_much_or_is_malformed_is_refused()
    {
        const string Tail = "c29tZXNhbHQ$NfEnUOuUpb7F2fQkgFUG4g";
        (string Within, string Beyond)[] limits =
        [
            (
                Bcrypt.Replace("$04$", "$15$", StringComparison.Ordinal),
                Bcrypt.Replace("$04$", "$16$", StringComparison.Ordinal)
            ),
            ($"$argon2id$v=19$m=262144,t=1,p=1${Tail}", $"$argon2id$v=19$m=262145,t=1,p=1${Tail}"),
            ($"$argon2id$v=19$m=65536,t=16,p=1${Tail}", $"$argon2id$v=19$m=65536,t=17,p=1${Tail}"),
            ($"$argon2id$v=19$m=65536,t=1,p=16${Tail}", $"$argon2id$v=19$m=65536,t=1,p=17${Tail}"),
            ($"pbkdf2_sha256$6000000${Tail}", $"pbkdf2_sha256$6000001${Tail}"),
            ("scrypt$262144$salt$8$2$NfEnUOuUpb7F2fQkgFUG4g", "scrypt$524288$salt$8$1$NfEnUOuUpb7F2fQkgFUG4g"),
            ("scrypt$262144$salt$8$1$NfEnUOuUpb7F2fQkgFUG4g", "scrypt$262144$salt$8$3$NfEnUOuUpb7F2fQkgFUG4g"),
        ];
        string[] malformed =
        [
            "hunter2 in plain text",
            Bcrypt[..^1],
            "pbkdf2_sha256$1$salt$AA==",
            "scrypt$1000$salt$8$1$NfEnUOuUpb7F2fQkgFUG4g",
            "88a434c88cca4e900f7874cd98123f43",
        ];
        var hashes = limits
            .Select(limit => limit.Within)
            .Concat(limits.Select(limit => limit.Beyond))
            .Concat(malformed);

        var report = await ImportAsync(
            string.Join(
                '\n',
                hashes.Select((hash, index) => Json(new { email = $"u{index}@example.com", password_hash = hash }))
            )
        );

        Assert.Equal(limits.Length, report.Added);
        Assert.Equal(
            limits.Length,
            report.FirstRefused.Count(row => row.Reason.Contains("limit on cost", StringComparison.Ordinal))
        );
        Assert.Equal(
            malformed.Length,
            report.FirstRefused.Count(row => row.Reason.Contains("malformed", StringComparison.Ordinal))
        );
        Assert.DoesNotContain("hunter2", Json(report), StringComparison.Ordinal);
    }

    [Fact]
    public void A_hash_that_is_cut_short_matches_no_wrong_password_and_throws_nothing()
    {
        var cheap = Vectors
            .SkipLast(1)
            .Select(vector => vector.Hash)
            .Where(hash => !hash.Contains("scrypt", StringComparison.Ordinal));

        Assert.All(cheap.SelectMany(hash => Enumerable.Range(0, hash.Length).Select(length => hash[..length])), cut =>
            Assert.False(ForeignHash.Verify(cut, ""))
        );
    }
}

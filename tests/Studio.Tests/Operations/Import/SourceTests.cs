using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Studio.Auth.Operations.Import;
using Studio.Testing.OAuth;

namespace Studio.Tests.Operations.Import;

/// <summary>The files are written here, after each product's layout.</summary>
public sealed class SourceTests : ImportTest
{
    // "12345678901234567890" in base32.
    private const string TotpSecret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    [Fact]
    public async Task Auth0_joins_profiles_and_hashes_in_either_order()
    {
        var hashes =
            $$"""{"_id":{"$oid":"a1"},"email":"alice@example.com","email_verified":true,"passwordHash":"{{Bcrypt}}","connection":"db"}""";
        var profiles = """
            {"user_id":"auth0|a1","email":"alice@example.com","email_verified":true,"name":"Alice","user_metadata":{"theme":"dark"},"identities":[{"provider":"auth0","user_id":"a1"},{"provider":"github","user_id":77}]}
            {"user_id":"google-oauth2|4242","email":"bob@example.com","email_verified":true}
            {"user_id":"auth0|c3","email":"carol@example.com","blocked":true}
            """;

        AssertAdded(await ImportAsync(hashes, profiles), "Auth0", 3);

        await AssertAliceAsync("auth0|a1", link: "github 77");
        Assert.Equal(
            [("""{"theme":"dark"}""", false), ("{}", false), ("{}", true)],
            (await AccountsAsync()).Select(account => (account.Metadata, account.Disabled))
        );
        Assert.Equal(
            "google-oauth2|4242",
            (await Server.ExchangeSignInAsync(new TestProfile("renamed@example.com", Id: 4242)).Expect(200))[
                "data.record.id"
            ]
        );
        Assert.Equal(1, (await ImportAsync(hashes)).Existing);
        var withLate = await ImportAsync(
            profiles,
            $"{hashes}\n{hashes.Replace("a1", "late", StringComparison.Ordinal)}"
        );
        Assert.Equal((3, 2), (withLate.Existing, Assert.Single(withLate.FirstRefused).Line));
        Assert.Equal(1, (await ImportAsync("user_id,email\n\"'auth0|a1\",\"'alice@example.com\"")).Existing);
    }

    [Fact]
    public async Task Firebase_needs_its_projects_parameters_and_reads_JSON_and_CSV()
    {
        // The parameters, hash and salt for "user1password" are published in the README of firebase/scrypt.
        const string Parameters = """
            hash_config {
              algorithm: SCRYPT,
              base64_signer_key: jxspr8Ki0RYycVU8zykbdLGjFQ3McFUH0uiiTvC8pVMXAn210wjLNmdZJzxUECKbm0QsEmYUSDzZvpjeJ9WmXA==,
              base64_salt_separator: Bw==,
              rounds: 8,
              mem_cost: 14,
            }
            """;
        const string Hash = "lSrfV15cpx95/sZS2W9c9Kp6i/LVgQNDNC/qzrCnh1SAyZvqmZqAjTdn3aoItz+VHjoZilo78198JAdRuid5lQ==";
        var json = Save(
            $$"""
            {"users": [
            {"localId": "f1", "email": "alice@example.com", "emailVerified": true, "displayName": "Alice", "createdAt": "1700000000000",
             "passwordHash": "{{Hash.Replace('/', '_').Replace(
                '+',
                '-'
            )}}", "salt": "42xEC-ixf3L2lw==", "providerUserInfo": [{"providerId": "google.com", "rawId": "9"}]}
            ]}
            """
        );
        var csv = Save(
            $"f2,bob@example.com,false,{Hash},42xEC+ixf3L2lw==,Bob{new string(',', 22)}\nf3,,false{new string(',', 13)}555{new string(',', 12)}\n"
        );

        Assert.Contains("base64_signer_key is missing", await FailureAsync(new([json])), StringComparison.Ordinal);
        AssertAdded(
            await ImportAsync(new ImportRequest([json, csv]) { FirebaseParameters = Parameters }),
            "Firebase",
            3
        );

        await AssertAliceAsync("f1", "user1password", "google 9");
        Assert.Equal("f2", (await Server.LoginAsync("bob@example.com", "user1password")).Id);
        var accounts = await AccountsAsync();
        Assert.Equal(new DateTime(2023, 11, 14, 22, 13, 20, DateTimeKind.Utc), accounts[0].CreatedAt);
        Assert.Matches(@"^twitter_\w+@oauth\.invalid$", accounts[2].Email);
    }

    [Fact]
    public async Task Supabase_is_read_from_a_dump()
    {
        var dump = $$"""
            --
            COPY auth.identities (provider_id, user_id, provider) FROM stdin;
            s1→s1→email
            77→s1→github
            \.
            COPY auth.mfa_factors (user_id, factor_type, status, secret) FROM stdin;
            s1→totp→verified→{{TotpSecret}}
            \.
            COPY auth.users (id, email, encrypted_password, email_confirmed_at, raw_user_meta_data, banned_until, deleted_at, created_at) FROM stdin;
            s1→alice@example.com→{{Bcrypt}}→2024-01-01 10:00:00+00→{"full_name": "Alice", "bio": "a\\nb"}→\N→\N→2024-01-01 10:00:00.123456+02
            s2→bob@example.com→→\N→{}→2999-01-01 00:00:00+00→\N→\N
            s3→gone@example.com→→\N→{}→\N→2024-01-01 10:00:00+00→\N
            \.
            """;

        AssertAdded(await ImportAsync(dump.Replace('→', '\t')), "Supabase", 2);

        await AssertAliceAsync("s1", link: "github 77", hasTotp: true);
        var accounts = await AccountsAsync();
        Assert.Equal(new DateTime(2024, 1, 1, 8, 0, 0, 123, DateTimeKind.Utc), accounts[0].CreatedAt);
        Assert.Equal("""{"full_name":"Alice","bio":"a\nb"}""", accounts[0].Metadata);
        Assert.Equal((false, true), (accounts[1].Verified, accounts[1].Disabled));
    }

    [Fact]
    public async Task Clerk_names_the_hasher_that_it_cannot_take()
    {
        var report = await ImportAsync(
            $"""
            id,first_name,last_name,username,primary_email_address,verified_email_addresses,totp_secret,password_digest,password_hasher
            user_1,Alice,,ali,alice@example.com,old@example.com|alice@example.com,{TotpSecret},{Bcrypt},bcrypt
            user_2,,,,bob@example.com,,,$P$abc,phpass
            """
        );

        Assert.Equal("Clerk", report.Source);
        Assert.StartsWith(
            "password_hasher phpass is not supported",
            Assert.Single(report.FirstRefused).Reason,
            StringComparison.Ordinal
        );
        await AssertAliceAsync("user_1", hasTotp: true);
        Assert.Equal("""{"username":"ali"}""", Assert.Single(await AccountsAsync()).Fields);
    }

    [Fact]
    public async Task Keycloak_brings_both_its_hashes_and_its_raw_TOTP_secret()
    {
        static object Credential(string type, object secret, object data) =>
            new
            {
                type,
                secretData = Json(secret),
                credentialData = Json(data),
            };

        // Published with its password in a guide to Lakekeeper's example realm.
        var argon2 = Credential(
            "password",
            new { value = "BuViHNDGmCq80fvpty/QoggTI8NSt0CuNDGgeoa5f5A=", salt = "RJ0aLMQ2qKbZuROs7qQhcA==" },
            new
            {
                hashIterations = 5,
                algorithm = "argon2",
                additionalParameters = new
                {
                    memory = new[] { "7168" },
                    type = new[] { "id" },
                    version = new[] { "1.3" },
                },
            }
        );
        // Django's PBKDF2 hash in Keycloak's layout.
        var pbkdf2 = Credential(
            "password",
            new { value = "UgReoPPO9liPxLghqSzdsd3RG0/kBHbwlyFc0MAN8z0=", salt = "schMLHMoeVPmNipc6ilJYa"u8.ToArray() },
            new { hashIterations = 2000, algorithm = "pbkdf2-sha256" }
        );
        object Otp(int digits) =>
            Credential(
                "otp",
                new { value = "12345678901234567890" },
                new
                {
                    subType = "totp",
                    digits,
                    period = 30,
                    algorithm = "HmacSHA1",
                }
            );
        object[] users =
        [
            new
            {
                id = "k1",
                username = "ali",
                email = UserEmail,
                emailVerified = true,
                firstName = "Alice",
                credentials = new[] { argon2, Otp(6) },
                realmRoles = new[] { "default-roles-shop", "editor" },
                federatedIdentities = new[] { new { identityProvider = "github", userId = "77" } },
            },
            new
            {
                id = "k2",
                username = "bob@example.com",
                credentials = new[] { pbkdf2, Otp(8) },
            },
            new
            {
                id = "k3",
                username = "service-account-shop",
                serviceAccountClientId = "shop",
            },
        ];

        var report = await ImportAsync(
            Json(
                new
                {
                    realm = "shop",
                    clients = new[] { new { users = new[] { new { id = 1 } } } },
                    users,
                }
            )
        );

        AssertAdded(report, "Keycloak", 2);
        await AssertAliceAsync("k1", "iceberg", "github 77", hasTotp: true);
        await Server.LoginAsync("bob@example.com", OldPassword);
        Assert.Equal(["editor"], (await AccountsAsync())[0].Roles);
        Assert.Matches("^A second factor cannot be moved.*: 1 user", Assert.Single(report.NoteLines));
    }

    [Fact]
    public async Task PocketBase_leaves_its_admins_out_and_a_dry_run_lists_addresses_that_differ_by_case()
    {
        var database = NewFile();
        await using (var connection = new SqliteConnection($"Data Source={database.Path};Pooling=False"))
        {
            await connection.OpenAsync();
            await new SqliteCommand(
                $"""
                PRAGMA journal_mode = WAL;
                CREATE TABLE _superusers (id, email, verified, password, tokenKey);
                INSERT INTO _superusers VALUES ('root', 'root@example.com', 1, '{Bcrypt}', 'key');
                CREATE TABLE members (id, email, emailVisibility, verified, password, tokenKey, name, shoeSize, created, updated);
                INSERT INTO members VALUES ('p1', 'alice@example.com', 0, 1, '{Bcrypt}', 'key', 'Alice', 38, '2024-01-01 10:00:00.123Z', '2024-01-01 10:00:00.123Z');
                INSERT INTO members VALUES ('p2', 'Alice@example.com', 0, 1, '{Bcrypt}', 'key', '', NULL, '', '');
                CREATE TABLE _externalAuths (collectionRef, recordRef, provider, providerId);
                INSERT INTO _externalAuths VALUES ('c', 'p1', 'github', '77');
                """,
                connection
            ).ExecuteNonQueryAsync();
        }

        var dry = await ImportAsync(new ImportRequest([database]) { DryRun = true });

        Assert.Equal(("PocketBase", 1), (dry.Source, dry.Added));
        Assert.Equal(
            new("users (members)", 2, "the email address alice@example.com is also on line 1"),
            Assert.Single(dry.FirstRefused)
        );
        Assert.Empty(await AccountsAsync());
        await ImportAsync(new ImportRequest([database]));
        await AssertAliceAsync("p1", link: "github 77");
        Assert.Equal("""{"shoeSize":38}""", Assert.Single(await AccountsAsync()).Fields);
    }

    [Fact]
    public async Task Better_Auth_takes_the_password_from_the_account_table()
    {
        var report = await ImportAsync(
            "id,name,email,emailVerified,image\nb1,Alice,alice@example.com,1,",
            $"id,accountId,providerId,userId,password\n1,b1,credential,b1,{Bcrypt}\n2,77,github,b1,\n3,8,microsoft,b1,"
        );

        AssertAdded(report, "Better Auth", 1);
        await AssertAliceAsync("b1", link: "github 77");
        Assert.Equal(["A link to microsoft is left out: 1 user."], report.NoteLines);
    }

    [Fact]
    public async Task ASP_NET_Identity_brings_logins_roles_and_the_key_of_a_factor_that_is_on()
    {
        var report = await ImportAsync(
            $"""
            Id,FirstName,Email,EmailConfirmed,PasswordHash,TwoFactorEnabled,LockoutEnd
            n1,Alice,alice@example.com,1,{Bcrypt},1,NULL
            n2,NULL,bob@example.com,0,NULL,0,9999-12-31 23:59:59.9999999 +00:00
            """,
            $"UserId,LoginProvider,Name,Value\nn1,[AspNetUserStore],AuthenticatorKey,{TotpSecret}\nn2,[AspNetUserStore],AuthenticatorKey,{TotpSecret}",
            "LoginProvider,ProviderKey,UserId\nGoogle,9,n1",
            "UserId,RoleId\nn1,r1",
            "Id,Name,NormalizedName\nr1,Editor,EDITOR"
        );

        AssertAdded(report, "ASP.NET Identity", 2);
        await AssertAliceAsync("n1", link: "google 9", hasTotp: true);
        Assert.Equal(
            [("Editor", false), ("", true)],
            (await AccountsAsync()).Select(account => (string.Join(',', account.Roles), account.Disabled))
        );
        Assert.Equal([true, false], report.FirstAdded.Select(user => user.HasSecondFactor));
    }

    [Fact]
    public async Task Django_skips_other_models_and_takes_an_unusable_password_for_none()
    {
        // Django 3.2.25 made the bare MD5.
        var dump = Save(
            """
            [{"model": "auth.permission", "pk": 1, "fields": {"name": "Can add"}},
             {"model": "auth.user", "pk": 1, "fields": {"password": "88a434c88cca4e900f7874cd98123f43", "username": "ali", "first_name": "Alice", "email": "alice@example.com", "is_staff": true}},
             {"model": "auth.user", "pk": 2, "fields": {"password": "!abc", "username": "bob", "email": "bob@example.com", "is_active": false}},
             {"model": "auth.user", "pk": 3, "fields": {"password": "!abc", "username": "carol", "email": ""}}]
            """
        );

        var report = await ImportAsync(new ImportRequest([dump]) { AssumeVerified = true });

        Assert.Equal(
            ("Django", new RefusedRow("users", 4, "email is required")),
            (report.Source, Assert.Single(report.FirstRefused))
        );
        await AssertAliceAsync("1");
        Assert.Equal(
            [("staff", false, true), ("", true, false)],
            (await AccountsAsync()).Select(account =>
                (string.Join(',', account.Roles), account.Disabled, account.PasswordHash is not null)
            )
        );
    }

    private async Task AssertAliceAsync(
        string id,
        string password = OldPassword,
        string? link = null,
        bool hasTotp = false
    )
    {
        var reply = await Server.TryLoginAsync(UserEmail, password);
        if (hasTotp)
        {
            var app = new AuthenticatorApp($"otpauth://totp/x?secret={TotpSecret}", Server.Clock);
            reply = await Anonymous.PostAsync(
                "/api/v1/auth/2fa/verify",
                new { totp_token = reply["totp_token"], code = app.Code() }
            );
        }

        var alice = (await AccountsAsync())[0];
        Assert.Equal((id, "Alice", true), (reply.Expect(200)["user.id"], alice.Name, alice.Verified));
        Assert.Equal(
            link,
            await Server.InDatabaseAsync(db =>
                db.ProviderLinks.Where(row => row.AccountId == id)
                    .Select(row => row.Provider + " " + row.Subject)
                    .SingleOrDefaultAsync()
            )
        );
    }
}

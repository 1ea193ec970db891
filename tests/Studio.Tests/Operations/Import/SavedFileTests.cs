using System.Text;
using Studio.Auth.Operations.Import;

namespace Studio.Tests.Operations.Import;

public sealed class SavedFileTests : ImportTest
{
    private const string Clean = """
        email,name,verified,roles,seats,created_at
        alice@example.com,"Müller, Zoë",true,a|b,3,2024-01-02
        bob@example.com,Bob 5" tall,false,,,2024-01-03T10:00:00Z
        """;

    private const string Alice =
        """{"email":"alice@example.com","name":"Müller, Zoë","verified":true,"roles":["a","b"],"seats":3,"created_at":"2024-01-02"}""";
    private const string Bob =
        """{"Email":"bob@example.com","name":"Bob 5\" tall","verified":"no","seats":null,"createdAt":1704276000}""";

    [Fact]
    public async Task However_a_file_was_saved_it_gives_the_same_accounts()
    {
        (string Content, Encoding? Encoding)[] files =
        [
            (Clean, null),
            (Clean, Encoding.UTF8),
            (Clean, Encoding.Unicode),
            (Clean, new UnicodeEncoding(bigEndian: true, byteOrderMark: false)),
            (Clean, Encoding.Latin1),
            ($"Email,,\n{Clean}", null),
            ($"[Export] users\n{Clean}", null),
            ($"Email,ops@example.com\n{Clean}", null),
            (Clean.ReplaceLineEndings("\r\n"), null),
            (Clean.ReplaceLineEndings("\r"), null),
            (
                "sep=;\nOur users, by January;;\n\n E-mail ; NAME ;Verified;Roles;Seats;Created At;\nalice@example.com ; Müller, Zoë ;YES;a, b;3;2024/01/02;\n;;;;;\n\n"
                    + "bob@example.com;\"Bob 5\"\" tall\";0;NULL;;2024-01-03 11:00:00+01",
                null
            ),
            (
                "Email Address\tname\tverified\troles\tseats\tcreated\nalice@example.com\tMüller, Zoë\t1\ta;b\t3\t2 Jan 2024\nbob@example.com\tBob 5\" tall\tFALSE\t\t\t1704276000000\n",
                null
            ),
            ($"{Alice}\r\n\r\n{Bob}\r\n", Encoding.Unicode),
            ($"[\n{Alice},\n{Bob},\n]", Encoding.UTF8),
            ($"{{\"users\":[{Alice},{Bob}]}}", null),
            ($"{Alice.Replace(",\"", ",\n\"", StringComparison.Ordinal)}\n{Bob}", null),
        ];

        foreach (var (index, (content, encoding)) in files.Index())
        {
            await Server.CreateCollectionAsync($"c{index}", new { name = "seats", type = "number" });

            AssertAdded(
                await ImportAsync(new ImportRequest([Save(content, encoding)]) { Collection = $"c{index}" }),
                "a plain table",
                2
            );

            Assert.Equal(
                [
                    """alice@example.com|Müller, Zoë|True|a+b|{"seats":3}|2024-01-02T00:00:00""",
                    """bob@example.com|Bob 5" tall|False||{}|2024-01-03T10:00:00""",
                ],
                (await AccountsAsync($"c{index}")).Select(row =>
                    $"{row.Email}|{row.Name}|{row.Verified}|{string.Join('+', row.Roles)}|{row.Fields}|{row.CreatedAt:s}"
                )
            );
        }
    }

    [Fact]
    public async Task An_id_written_as_a_decimal_and_a_name_on_two_lines_are_tidied()
    {
        await ImportAsync("id,email,name\n12.0,alice@example.com,\"Alice\r\nSmith\"");

        Assert.Equal(
            [("12", "Alice Smith")],
            (await AccountsAsync()).Select(account => (account.Id, account.Name ?? ""))
        );
    }

    [Fact]
    public async Task A_file_that_is_ambiguous_or_unreadable_gets_a_message_that_names_the_cause()
    {
        var cyrillic = Save(
            "email,name\nalice@example.com,Алиса",
            CodePagesEncodingProvider.Instance.GetEncoding(1251)
        );
        (ImportFile File, string Cause)[] files =
        [
            (cyrillic, "line 2 does not fit the Western Windows code page"),
            (Save("alice@example.com,Alice"), "no header with an email column"),
            (Save("Email,E-mail\na@example.com,b@example.com"), "has the column Email twice"),
            (Save(" \n"), "is empty"),
            (Save("email,name\n"), "has no rows"),
            (Save($"// Our users\n{Alice}"), "has JSON from line 2"),
            (Save("""[{"model": "auth.group", "pk": 1, "fields": {}}]"""), "No row is a user as Django writes them"),
            (Save("PGDMP\u0001"), "--format=plain"),
            (Save("PK\u0003\u0004"), "a workbook or an archive"),
            (Save("SQLite format 3\0 and no more"), "cannot be read"),
            (Save("--\nINSERT INTO users VALUES (1);"), "without --inserts"),
            (Save("""[{"email": "alice@exam"""), "cut short"),
            (Save("""[{"title": "A post"}]"""), "No users were found"),
        ];

        foreach (var (file, cause) in files)
            Assert.Contains(cause, await FailureAsync(new([file])), StringComparison.Ordinal);

        Assert.Empty(await AccountsAsync());
        await ImportAsync(new ImportRequest([cyrillic]) { Encoding = "windows-1251" });
        Assert.Equal("Алиса", Assert.Single(await AccountsAsync()).Name);
    }

    [Theory]
    [InlineData("{'email':'bad@example.com',\n{'email':'a@example.com'}\n{'email':'b@example.com'}", 1)]
    [InlineData(
        "[\n{'email':'a@example.com'},\n{'email':'bad@example.com,'name':'Bad'},\n{'email':'b@example.com'}\n]",
        3
    )]
    public async Task A_broken_object_costs_only_itself(string content, long line)
    {
        var report = await ImportAsync(content.Replace('\'', '"'));

        Assert.Equal([line], report.FirstRefused.Select(row => row.Line));
        Assert.Equal(["a@example.com", "b@example.com"], (await AccountsAsync()).Select(account => account.Email));
    }

    [Fact]
    public async Task State_and_hashes_under_other_products_headers_are_read_or_refused_and_never_become_custom_fields()
    {
        var report = await ImportAsync(
            $"email,Is Disabled,email_verified_at,pw_hash\na@example.com,true,2024-01-02,{Bcrypt}\nb@example.com,false,,",
            $"id,email,email_verified,image,roles,hashed_password\nc,c@example.com,true,,editor,{Bcrypt}",
            $"email,verified,confirmed,bcrypt\nhash@example.com,,,{Bcrypt}\ntorn@example.com,yes,no,"
        );

        Assert.Equal(
            [
                "bcrypt holds a password hash; rename the column to password_hash",
                "two columns disagree on whether the email address is verified",
            ],
            report.FirstRefused.Select(row => row.Reason)
        );
        Assert.Equal(
            [(true, true, Bcrypt, "{}"), (false, false, null, "{}"), (false, true, Bcrypt, "{}")],
            (await AccountsAsync()).Select(account =>
                (account.Disabled, account.Verified, account.PasswordHash, account.Fields)
            )
        );
    }

    [Fact]
    public async Task An_item_of_a_JSON_list_that_is_no_object_is_reported()
    {
        var report = await ImportAsync(
            """
            [
              {"email": "a@example.com"},
              "b@example.com",
              [{"email": "c@example.com"}],
              {"email": "d@example.com"}
            ]
            """
        );

        Assert.Equal([3, 4], report.FirstRefused.Select(row => row.Line));
        Assert.Equal(["a@example.com", "d@example.com"], (await AccountsAsync()).Select(account => account.Email));
    }

    [Fact]
    public async Task A_bad_row_is_reported_with_its_line_and_the_rest_goes_in()
    {
        var csv = await ImportAsync(
            """
            A title

            email,verified,created_at,id,note
            a@example.com,yes,,,"two
            lines"
            not an address,yes
            b@example.com,maybe

            c@example.com,no,01/02/2024
            d@example.com,no,,1.23457E+17
            e@example.com,no,,,one,two
            A@example.com
            f@example.com
            g@example.com,no,,,"never closed
            h@example.com
            """
        );
        var lines = await ImportAsync(
            """
            {"email": "i@example.com"}
            {"email": "j@example.com"
            {"email": "k@example.com", "name": "\ud800"}
            {"email": "l@example.com", "email": "m@example.com"}
            {"email": ["n@example.com"]}
            {"email": "o@example.com", "name": "a\u0000b"}
            {"email": "p@example.com", "api_token": "kept from users"}
            """
        );

        (long Line, string Reason)[] expected =
        [
            (6, "valid email address"),
            (7, "verified must be true or false"),
            (9, "two ways"),
            (10, "rounded"),
            (11, "6 cells under 5 columns"),
            (12, "also on line 4"),
            (14, "up to line 15"),
            (2, "not a valid JSON"),
            (3, "not a valid JSON"),
            (4, "key twice"),
            (5, "email must be text"),
            (6, "control characters"),
        ];
        var refused = csv.FirstRefused.AddRange(lines.FirstRefused);
        Assert.Equal(expected.Select(row => row.Line), refused.Select(row => row.Line));
        Assert.All(expected.Zip(refused), pair =>
            Assert.Contains(pair.First.Reason, pair.Second.Reason, StringComparison.Ordinal)
        );
        Assert.Equal(
            [('a', """{"note":"two\nlines"}"""), ('f', "{}"), ('i', "{}"), ('p', "{}")],
            (await AccountsAsync()).Select(account => (account.Email[0], account.Fields))
        );
    }
}

using System.CommandLine;
using Studio.Web.Cli;

namespace Studio.Tests.Operations;

public sealed class HelpTests
{
    private static readonly Dictionary<string, string> NoVariables = [];

    [Fact]
    public async Task Every_command_explains_itself_and_is_in_the_manual()
    {
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/commands.md"));

        foreach (
            var (command, words) in Below(
                Commands.Describe(new(NoVariables, TextReader.Null, TextWriter.Null, TextWriter.Null)),
                []
            )
        )
        {
            await CommandLine
                .RunAsync(NoVariables, [.. words, "--help"])
                .Succeeds(string.Join(' ', ["auth-studio", .. words]));
            Assert.All<Symbol>([command, .. command.Options, .. command.Arguments], symbol =>
                Assert.False(string.IsNullOrEmpty(symbol.Description), symbol.Name)
            );
            Assert.Contains(string.Join(' ', ["auth-studio", .. words]), manual, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("bakcup", "bakcup")]
    [InlineData("backup", "argument missing")]
    [InlineData("database", "command")]
    [InlineData("database copy", "--to")]
    [InlineData("admin reset a@example.com --only everything", "second-factor")]
    [InlineData("admin create a@example.com --password secret", "--password")]
    public async Task A_mistyped_command_exits_with_64_and_keeps_standard_output_empty(string line, string complaint) =>
        Assert.Empty((await CommandLine.RunAsync(NoVariables, line.Split(' ')).Fails(complaint, exitCode: 64)).Output);

    private static IEnumerable<(Command Command, string[] Words)> Below(Command command, string[] words) =>
        [(command, words), .. command.Subcommands.SelectMany(child => Below(child, [.. words, child.Name]))];
}

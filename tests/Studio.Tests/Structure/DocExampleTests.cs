namespace Studio.Tests.Structure;

/// <summary>Runs each page's examples against a new server.</summary>
public sealed class DocExampleTests : ServerTest
{
    public static TheoryData<string> Pages => [.. ManualExamples.PagesWithCalls];

    [Theory]
    [MemberData(nameof(Pages))]
    public Task The_examples_run(string page) => ManualExamples.RunCallsAsync(page, Server.Url, Server.DataDirectory);
}

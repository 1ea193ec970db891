using System.Text;
using Studio.Web.Hosting;

namespace Studio.Web.Cli;

/// <summary>
/// What a command has of the world. Results go to <paramref name="Out"/>; progress, prompts and problems go to
/// <paramref name="Error"/>.
/// </summary>
/// <param name="In">Null when a person is typing.</param>
internal sealed record Terminal(
    IReadOnlyDictionary<string, string> Variables,
    TextReader? In,
    TextWriter Out,
    TextWriter Error
)
{
    public static Terminal OfProcess() =>
        new(
            ServerOptions.ProcessVariables(),
            Console.IsInputRedirected ? new StreamReader(Console.OpenStandardInput()) : null,
            Console.Out,
            Console.Error
        );

    public int Fail(Failure failure)
    {
        if (failure.Fields.Count == 0 || failure.Kind is not FailureKind.InvalidInput)
        {
            Error.WriteLine(failure.Message);
        }
        else
        {
            Error.WriteLine(
                string.Join(Environment.NewLine, failure.Fields.Select(field => $"{field.Field} {field.Problem}."))
            );
        }
        return ExitCodes.Failed;
    }

    /// <summary>Never an argument, which other users and the shell's history would see.</summary>
    public string ReadNewPassword()
    {
        if (In is not null)
        {
            return In.ReadLine()
                ?? throw new StartupException(
                    "Standard input is empty. Send the password as its first line, or run this in a terminal."
                );
        }

        var password = ReadUnseen("New password: ");
        return password == ReadUnseen("Again: ")
            ? password
            : throw new StartupException("The two passwords differ. Nothing was changed.");
    }

    private string ReadUnseen(string prompt)
    {
        Error.Write(prompt);
        var typed = new StringBuilder();
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
        {
            if (key.Key is ConsoleKey.Backspace)
            {
                if (typed.Length > 0)
                    typed.Length -= char.IsLowSurrogate(typed[^1]) ? 2 : 1;
            }
            else if (!char.IsControl(key.KeyChar))
            {
                typed.Append(key.KeyChar);
            }
        }
        Error.WriteLine();
        return typed.ToString();
    }
}

using Microsoft.AspNetCore.Components;
using Studio.Auth.Applications.Clients;
using Studio.Web.Admin.Wording;

namespace Studio.Web.Admin.Applications.Options;

/// <summary>A few options that belong together, folded away until they are wanted.</summary>
public abstract class OptionGroup : ComponentBase
{
    [CascadingParameter]
    protected OptionsForm Form { get; set; } = null!;

    protected OptionsDraft Draft => Form.Draft;

    protected ApplicationView Application => Form.Application;

    protected string? ProblemWith(string option) => Form.Failure.ProblemWith(option);

    /// <summary>A problem must be seen, and so must an edit that has come back after a reload.</summary>
    protected bool NeedsShowing(params string[] options) =>
        options.Any(option => ProblemWith(option) is not null || (Form.IsRestored && Draft.Edits.ContainsKey(option)));

    protected Task SetAsync(string option, string text)
    {
        Draft[option] = text;
        return Form.OnEdited.InvokeAsync();
    }

    protected Task SetAsync(string option, bool isOn) => SetAsync(option, $"{isOn}");
}

/// <summary>What the groups share.</summary>
public sealed record OptionsForm(
    ApplicationView Application,
    OptionsDraft Draft,
    Failure? Failure,
    bool HasUsers,
    bool IsLocked,
    bool IsRestored,
    EventCallback OnEdited
);

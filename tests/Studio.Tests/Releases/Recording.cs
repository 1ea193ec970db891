using System.Text.Encodings.Web;
using System.Text.Json;
using Studio.Tests.Releases.Features;

namespace Studio.Tests.Releases;

/// <summary>When a server was filled with data, and the notes that each feature took.</summary>
internal sealed record Recording(DateTimeOffset Time, Dictionary<string, Notes> Features)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    // The others depend on the settings, and on mail that gets through.
    private static readonly OrderedDictionary<string, IRecordedFeature> Known = new(
        typeof(Recording)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IRecordedFeature)))
            .OrderBy(type => type != typeof(EditedSettings))
            .ThenBy(type => type == typeof(QueuedMail))
            .ThenBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => KeyValuePair.Create(type.Name, (IRecordedFeature)Activator.CreateInstance(type)!))
    );

    public static async Task<Recording> MakeAsync(Stage stage)
    {
        var features = new Dictionary<string, Notes>();
        foreach (var (name, feature) in Known)
            await feature.MakeAsync(stage, features[name] = []);
        return new(stage.Server.Clock.GetUtcNow(), features);
    }

    public static Recording Read(string path) =>
        Assert.IsType<Recording>(JsonSerializer.Deserialize<Recording>(File.ReadAllText(path), Json));

    public void Write(string path) => File.WriteAllText(path, JsonSerializer.Serialize(this, Json) + "\n");

    public Task UseAsync(Stage stage) => ForEachAsync((feature, notes) => feature.UseAsync(stage, notes));

    public Task UseImportedAsync(Stage stage) =>
        ForEachAsync((feature, notes) => feature.UseImportedAsync(stage, notes));

    // One run names every feature that broke.
    private async Task ForEachAsync(Func<IRecordedFeature, Notes, Task> use)
    {
        Assert.NotEmpty(Features);
        var problems = new List<string>();
        foreach (var (name, notes) in Features)
        {
            if (await Record.ExceptionAsync(() => use(Known[name], notes)) is { } problem)
                problems.Add($"{name}: {problem}");
        }
        Assert.True(problems.Count == 0, string.Join("\n\n", problems));
    }
}

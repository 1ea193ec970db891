using Microsoft.AspNetCore.Components.Forms;
using Studio.Auth.Operations.Import;

namespace Studio.Web.Admin.Import;

/// <summary>
/// The chosen files, on disk because an import reads them more than once. They hold hashes, so the folder is private
/// and goes with the page.
/// </summary>
internal sealed class Upload : IDisposable
{
    public const int MaxFiles = 20;
    public const long MaxBytes = 1024 * 1024 * 1024;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("auth-studio-import-");

    public List<ImportFile> Files { get; } = [];

    public async Task<Result<Done>> ReceiveAsync(
        InputFileChangeEventArgs chosen,
        Action<double> onProgress,
        CancellationToken stopping
    )
    {
        var files = chosen.FileCount <= MaxFiles ? chosen.GetMultipleFiles(MaxFiles) : null;
        if (files?.Sum(file => (double)file.Size) is not (<= MaxBytes and var total))
        {
            return Failures.InvalidInput with
            {
                Message =
                    $"The Studio takes up to {MaxFiles} files and 1 GB. "
                    + "For more, use the command auth-studio users import.",
            };
        }

        try
        {
            var buffer = new byte[1024 * 1024];
            var received = 0L;
            foreach (var file in files)
            {
                // The name is the browser's to choose, so it is no part of the path.
                Files.Add(new(file.Name, Path.Combine(folder.FullName, $"{Files.Count}")));
                await using var target = File.Create(Files[^1].Path);
                await using var source = file.OpenReadStream(MaxBytes, stopping);
                while (true)
                {
                    var length = await source.ReadAtLeastAsync(
                        buffer,
                        buffer.Length,
                        throwOnEndOfStream: false,
                        stopping
                    );
                    if (length == 0)
                        break;

                    await target.WriteAsync(buffer.AsMemory(0, length), stopping);
                    received += length;
                    onProgress(received / total);
                }
            }
            return Done.Value;
        }
        catch (Exception exception)
            when (exception
                    is IOException
                        or OperationCanceledException
                        or TimeoutException
                        or InvalidOperationException
                        or Microsoft.JSInterop.JSException
            )
        {
            Files.Clear();
            return Failures.InvalidInput with { Message = "The upload did not finish. Choose the files again." };
        }
    }

    public void Dispose() => folder.Delete(recursive: true);
}

namespace SolidTP.Comparison;

/// <summary>Keeps two processes from making the same runs in one folder. The system frees it however its holder ends.</summary>
public sealed class FolderLock : IDisposable
{
    private readonly List<FileStream> _held = [];

    /// <summary>Takes the folder, which is made if need be.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="part">Null for all of it. Otherwise a name such as a shard's; holders of different parts work side by side.</param>
    public FolderLock(string folder, string? part)
    {
        string locks = Path.Combine(folder, ".locks");
        try
        {
            Directory.CreateDirectory(locks);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: the folder cannot be written: {error.Message}", error);
        }

        try
        {
            _held.Add(Open(Path.Combine(locks, "all"), exclusive: part is null));
            if (part is not null)
            {
                _held.Add(Open(Path.Combine(locks, part), exclusive: true));
            }
        }
        catch (IOException error)
        {
            Dispose();
            string advice = "Wait for it, choose another --out, or give each a --shard of its own.";
            throw new InputException($"{folder}: another run is using this folder. {advice} ({error.Message})", error);
        }
    }

    public void Dispose() => _held.ForEach(file => file.Dispose());

    private static FileStream Open(string path, bool exclusive) => exclusive
        ? new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
        : new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read);
}

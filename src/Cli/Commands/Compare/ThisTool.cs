namespace SolidTP.Cli;

internal static class ThisTool
{
    /// <summary>The program and arguments that run one of this tool's commands again.</summary>
    public static string[] Command(params IEnumerable<string> arguments)
    {
        string program = Environment.ProcessPath ?? throw new IOException("The path of this program is unknown.");
        string[] start = Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [program, typeof(ThisTool).Assembly.Location]
            : [program];
        return [.. start, .. arguments];
    }

    /// <summary>The same, with this session's plugins, from any working folder.</summary>
    public static string[] Command(Session session, params IEnumerable<string> arguments) =>
        Command(
            [.. arguments, .. session.PluginFolders.SelectMany(folder => new[] { Session.PluginsOption.Name, Path.GetFullPath(folder) })]);
}

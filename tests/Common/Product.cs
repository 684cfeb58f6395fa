namespace SolidTP.Tests;

/// <summary>The product as the build laid it out, and the files of the repository.</summary>
internal static class Product
{
    // Tests run in artifacts/bin/PROJECT/CONFIGURATION.
    private static readonly DirectoryInfo TestOutput = new(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory));

    public static string Root { get; } = TestOutput.Parent.Parent.Parent.Parent.FullName;

    /// <summary>Every built-in plugin.</summary>
    public static Workbench Workbench { get; } = Workbench.Empty.With(new Verification.Enumerator())
        .WithFolders(Path.Combine(OutputOf("Cli"), "plugins"));

    public static string OutputOf(string project) => Path.Combine(TestOutput.Parent.Parent.FullName, project, TestOutput.Name);

    public static string ExamplePath(string file) => Path.Combine(Root, "examples", file);

    public static Problem Example(string name) => ProblemFile.Read(ExamplePath(name + ".json"));
}

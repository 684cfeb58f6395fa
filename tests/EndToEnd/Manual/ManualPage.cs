using System.Text.RegularExpressions;

namespace SolidTP.Tests;

/// <summary>
/// Does what a page of the manual tells its reader to do. In a console block, each line after a command must appear in its
/// output, in order, with … for any text. A comment before a code block says which file it writes or patches.
/// </summary>
internal sealed partial class ManualPage(string page, Scratch scratch)
{
    /// <returns>The number of commands that were run.</returns>
    public int Follow()
    {
        Directory.CreateDirectory(scratch.PathOf("examples"));
        foreach (string file in Directory.GetFiles(Product.ExamplePath("")))
        {
            File.Copy(file, Path.Combine(scratch.PathOf("examples"), Path.GetFileName(file)));
        }

        int commands = 0;
        foreach (Match block in Blocks().Matches(File.ReadAllText(Path.Combine(Product.Root, page))))
        {
            var (file, body) = (block.Groups["file"].Value, block.Groups["body"].Value);
            if (block.Groups["language"].Value == "console")
            {
                string[] steps = ("\n" + body).Split("\n$ ", StringSplitOptions.RemoveEmptyEntries);
                Array.ForEach(steps, step => Run(step.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
                commands += steps.Length;
            }
            else if (file.Length > 0)
            {
                scratch.Write(file, block.Groups["action"].Value == "write" ? body : Patched(File.ReadAllText(scratch.PathOf(file)), body));
            }
        }

        return commands;
    }

    private void Run(string[] step)
    {
        string[] words = step[0].Split(' ');
        var outcome = Tool.RunProgram(words[0] == "solidtp" ? Tool.Command : words[0], scratch.Folder, words[1..]);
        if (step.Length == 1)
        {
            outcome.Expect(0);
        }

        string expected = string.Join("(?s:.*?)", step[1..].SelectMany(line => line.Trim().Split('…')).Select(Regex.Escape));
        Assert.True(
            Regex.IsMatch(outcome.Output + outcome.Error, expected),
            $"{page}: `{step[0]}` printed:\n{outcome.Output}{outcome.Error}");
    }

    private static string Patched(string source, string diff)
    {
        string Side(char sign) => string.Join('\n', diff.Split('\n').Where(line => line.StartsWith(sign)).Select(line => line[1..]));
        Assert.Contains(Side('-'), source);
        return source.Replace(Side('-'), Side('+'));
    }

    [GeneratedRegex(@"(?:<!-- (?<action>write|patch): (?<file>\S+) -->\n)?```(?<language>\w+)\n(?<body>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Blocks();
}

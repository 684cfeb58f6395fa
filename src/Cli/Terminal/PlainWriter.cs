using System.Text;

namespace SolidTP.Cli;

/// <summary>Passes a plugin's trace on, keeping its line breaks and disarming every other control code.</summary>
internal sealed class PlainWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value)
    {
        inner.Write(string.Join(inner.NewLine, (value ?? "").Split('\n').Select(line => PlainText.Of(line.TrimEnd('\r')))));
        inner.Flush();
    }
}

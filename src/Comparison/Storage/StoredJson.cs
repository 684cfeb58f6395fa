using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SolidTP.Comparison;

/// <summary>The JSON of a results folder, and of the messages to and from a worker.</summary>
[JsonSerializable(typeof(Experiment))]
[JsonSerializable(typeof(Row))]
[JsonSerializable(typeof(Request))]
[JsonSerializable(typeof(StoredFormat))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    public const int Format = 1;

    /// <summary>A value on one line.</summary>
    public static StoredJson Line => field ??= new(Settings(indented: false));

    public static StoredJson Indented => field ??= new(Settings(indented: true));

    /// <summary>Refuses what a later release wrote, which this one could misread.</summary>
    /// <exception cref="JsonException">The text is not an object with a format.</exception>
    public static void RequireFormat(string json, string path)
    {
        if (JsonSerializer.Deserialize(json, Line.StoredFormat) is { Format: not Format and var found })
        {
            throw new InputException($"{path}: found format {found}; this release reads format {Format}.");
        }
    }

    private static JsonSerializerOptions Settings(bool indented) => new()
    {
        WriteIndented = indented,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new RationalConverter(), Word<Ending>(), Word<Status>(), Word<Proof>(), Word<Sense>() },
    };

    private static JsonStringEnumConverter<T> Word<T>()
        where T : struct, Enum => new(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false);

    /// <summary>A whole number keeps every digit; any other is the nearest double.</summary>
    private sealed class RationalConverter : JsonConverter<Rational>
    {
        public override Rational Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number
            && SolidTP.Rational.TryParse(Encoding.UTF8.GetString(reader.ValueSpan), out var value)
                ? value
                : throw new JsonException("A number is needed.");

        public override void Write(Utf8JsonWriter writer, Rational value, JsonSerializerOptions options) =>
            writer.WriteRawValue((double.IsFinite(value.ToDouble()) ? value : value.Floor()).ToDecimalString());
    }
}

internal sealed record StoredFormat(int Format);

using System.Globalization;

namespace SolidTP;

/// <summary>One index of a problem, such as the origins, with a label for each of its positions.</summary>
public sealed class Axis
{
    private readonly string[]? _labels;
    private readonly Dictionary<string, int>? _positions;

    /// <summary>Makes an axis with the labels "1", "2", … up to <paramref name="size"/>.</summary>
    public Axis(string name, int size)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new InputException("An axis needs a name that is not blank.");
        }

        Name = name;
        Size = size >= 1 ? size : throw new InputException($"The axis \"{name}\" needs at least one label.");
    }

    /// <summary>Makes an axis with the given labels, which must differ and not be blank.</summary>
    public Axis(string name, params IReadOnlyList<string> labels)
        : this(name, labels.Count)
    {
        _labels = [.. labels];
        _positions = new(Size, StringComparer.Ordinal);
        foreach (string label in _labels)
        {
            if (string.IsNullOrWhiteSpace(label))
            {
                throw new InputException($"Label {_positions.Count + 1} of the axis \"{name}\" is blank; every label needs some text.");
            }

            if (!_positions.TryAdd(label, _positions.Count))
            {
                throw new InputException($"The axis \"{name}\" has the label \"{label}\" twice; labels must differ.");
            }
        }
    }

    /// <summary>The name, such as "origin".</summary>
    public string Name { get; }

    /// <summary>The number of labels.</summary>
    public int Size { get; }

    /// <summary>Whether the labels were given, rather than numbered from 1.</summary>
    public bool HasLabels => _labels is not null;

    /// <summary>The labels in order.</summary>
    public IEnumerable<string> Labels => Enumerable.Range(0, Size).Select(position => this[position]);

    /// <summary>The label at a position, counted from 0.</summary>
    public string this[int position] => _labels?[position] ?? (position + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>The position of a label, or −1.</summary>
    public int IndexOf(string label)
    {
        if (_positions is not null)
        {
            return _positions.GetValueOrDefault(label, -1);
        }

        bool isNumber = int.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber && number <= Size && label[0] != '0' ? number - 1 : -1;
    }

    /// <summary>This axis with more labels at its end. One that is already taken gains primes until it is free.</summary>
    public Axis Append(params IEnumerable<string> labels)
    {
        List<string> all = [.. Labels];
        HashSet<string> taken = [.. all];
        foreach (string label in labels)
        {
            string free = label;
            while (!taken.Add(free))
            {
                free += "'";
            }

            all.Add(free);
        }

        return new Axis(Name, all);
    }
}

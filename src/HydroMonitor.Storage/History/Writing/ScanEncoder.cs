using System.Buffers.Binary;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>Packs an engine's inputs and results at one scan.</summary>
internal sealed class ScanEncoder
{
    private readonly int[][] _tags;

    public ScanEncoder(Engine engine)
    {
        var plant = engine.Plant;
        var signals = engine.Lines.SelectMany(line => line.Signals).Distinct()
            .ToDictionary(signal => signal, signal => Column.InSi(signal.Name, signal.Dimension));
        var layouts = engine.Lines
            .Select(line => new Layout(
                line.Definition.Name, [.. line.Definition.Tags.Select(Column.Of)], [.. line.Signals.Select(signal => signals[signal])]))
            .ToList();
        var tags = engine.Lines.Select(line => line.Definition.Tags).ToList();
        if (TagsOfNoLine(plant) is { Length: > 0 } spare)
        {
            layouts.Add(new(null, [.. spare.Select(Column.Of)], []));
            tags.Add(spare);
        }

        _tags = [.. tags.Select(list => list.Select(tag => tag.Index).ToArray())];
        (Engine, Feed, Size) = (engine, new(Guid.NewGuid(), plant.Site, plant.Text, layouts), layouts.Sum(layout => layout.CountBytes()));
    }

    public Engine Engine { get; }

    public Feed Feed { get; }

    /// <summary>The bytes of one scan.</summary>
    public int Size { get; }

    public static TagDefinition[] TagsOfNoLine(PlantDefinition plant) =>
        [.. plant.Tags.ExceptBy(plant.Lines.SelectMany(line => line.Tags).Select(tag => tag.Index), tag => tag.Index)];

    /// <summary>Call it while the engine still holds this scan's signals.</summary>
    public void Encode(Scan scan, Span<byte> target)
    {
        var at = 0;
        for (var line = 0; line < _tags.Length; line++)
        {
            foreach (var tag in _tags[line])
            {
                BinaryPrimitives.WriteDoubleLittleEndian(target[at..], scan.Readings[tag].Value);
                at += sizeof(double);
            }

            foreach (var value in line < Engine.Lines.Count ? Engine.Lines[line].SignalValues : [])
            {
                BinaryPrimitives.WriteSingleLittleEndian(target[at..], (float)value);
                at += sizeof(float);
            }

            foreach (var tag in _tags[line])
            {
                target[at++] = (byte)scan.Readings[tag].Quality;
            }
        }
    }
}

using System.Collections.Concurrent;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Protection;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker.Sources;
using Microsoft.Extensions.Logging.Abstractions;

namespace HydroMonitor.Tests.Protection;

public sealed class OutputWriterTests
{
    private readonly ConcurrentQueue<string> _answers = [];
    private readonly StickyPlc _plc = new();
    private readonly OutputWriter _writer;

    public OutputWriterTests() => _writer = new(_ => _plc, NullLogger<OutputWriter>.Instance);

    [Fact]
    public async Task A_trip_waits_neither_for_published_values_nor_for_another_plc()
    {
        Send("a", "stuck", OutputRole.Signal);
        Send("b", "stuck", OutputRole.Trip);

        Send("a", "flush", OutputRole.Trip);

        await Eventually.True("the trip is written", () => !_answers.IsEmpty);
        Assert.Equal(["flush: 1"], _answers);
    }

    [Fact]
    public async Task A_write_that_is_disarmed_while_it_waits_is_never_sent()
    {
        Send("a", "stuck", OutputRole.Trip);
        Send("a", "flush", OutputRole.Trip).Retire();

        _plc.Unstuck.SetResult();
        await _writer.Idle;

        Assert.Equal(["stuck: 1"], _answers);
    }

    [Fact]
    public async Task A_source_that_throws_fails_that_write_and_no_later_one()
    {
        Send("a", "broken", OutputRole.Trip);
        Send("a", "flush", OutputRole.Trip);

        await _writer.Idle;

        Assert.Equal(["broken: Out of order.", "flush: 1"], _answers);
    }

    private Output Send(string source, string node, OutputRole role)
    {
        var address = new TagAddress(new() { Name = source, Endpoint = new("opc.tcp://127.0.0.1") }, node);
        var output = new Output("line", new() { Index = 0, Name = node, Unit = Unit.None, Address = address, IsOutput = true }, role, source: 0);
        _writer.Send(new(output, 1, "Asked.", IsRoutine: false), (_, outcome) => _answers.Enqueue($"{node}: {outcome.ReadBack}{outcome.Problem}"));
        return output;
    }

    private sealed class StickyPlc : ITagSource
    {
        public TaskCompletionSource Unstuck { get; } = new();

        public Task RunAsync(CancellationToken stopping) => Task.CompletedTask;

        public Task RefreshAsync() => Task.CompletedTask;

        public SourceStatus CopyLatest(Span<Reading> readings) => default;

        public async Task<WriteOutcome> WriteAsync(TagAddress address, double value, CancellationToken cancellation)
        {
            await (address.Node == "stuck" ? Unstuck.Task : Task.CompletedTask);
            return address.Node == "broken" ? throw new InvalidOperationException("Out of order.") : new(value);
        }
    }
}

using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Protection;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Storage.Tests.Local.Protection;

public sealed class ProtectionJournalTests : IDisposable
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_entry_reads_back_as_it_was_written_after_a_restart()
    {
        var entry = new ProtectionEvent(Noon, "лінія 'a'", "XY101", ProtectionChange.Failed)
        {
            Value = 1,
            ReadBack = 0,
            Reason = "Why.",
            Problem = "No.",
            User = "olena",
        };
        using (var journal = Open())
        {
            journal.Append([entry, entry with { Line = "b" }]);
        }

        using var again = Open();
        Assert.Equal([(1, entry)], again.Read(entry.Line, before: null, limit: 10));
    }

    [Fact]
    public void Pages_run_from_the_newest_entry_and_the_oldest_are_forgotten()
    {
        using var journal = Open(mostEntries: 4);

        journal.Append([.. Enumerable.Repeat(new ProtectionEvent(Noon, "a", "XY101", ProtectionChange.Written), 6)]);

        Assert.Equal([6, 5, 4], journal.Read(null, before: null, limit: 3).Select(entry => entry.Id));
        Assert.Equal([3], journal.Read(null, before: 4, limit: 3).Select(entry => entry.Id));
    }

    private ProtectionJournal Open(int mostEntries = 100) => new(DataFolder.Open(_folder.Path), mostEntries);
}

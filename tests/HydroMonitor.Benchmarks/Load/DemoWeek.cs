namespace HydroMonitor.Benchmarks.Load;

/// <summary>Memory and handles through a simulated week of the demo, with its OPC UA link and its history.</summary>
internal static class DemoWeek
{
    private const double Speed = 1000;

    public static async Task<int> RunAsync(string[] arguments)
    {
        var days = arguments.Number(0, 7);
        await using var service = new MeasuredService(await ChildProgram.PublishAsync(), "demo", "--scenario", "healthy", "--speed", $"{Speed}");
        await service.ReadAsync();
        for (var day = 1; day <= days; day++)
        {
            await Task.Delay(TimeSpan.FromDays(1) / Speed);
            var now = await service.ReadAsync();
            Console.WriteLine(
                $"day {day}: {now.ResidentBytes >> 20} MiB resident, {now.Sum("dotnet_gc_last_collection_heap_size_bytes") / (1 << 20):0} MiB of heap, "
                + $"{now.Handles} handles; {now.Scans} scans, {now.Missed} missed");
        }

        return 0;
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace HydroMonitor.TestSupport.OpcUa;

/// <summary>The one Node process that hosts every node-opcua server of a test run, since Node is slow to start. It ends with the run.</summary>
public static class NodeHost
{
    private const string AnswerMark = "answer ";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private static readonly ConcurrentDictionary<int, TaskCompletionSource<JsonElement>> Waiting = new();
    private static readonly ConcurrentQueue<string> Chatter = new();
    private static readonly Lazy<Process> Node = new(Start);
    private static int LastId;

    public static async Task<T> SendAsync<T>(string command, int? plc, object? options = null)
    {
        var id = Interlocked.Increment(ref LastId);
        var waiting = Waiting[id] = new TaskCompletionSource<JsonElement>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (Node)
        {
            Node.Value.StandardInput.WriteLine(JsonSerializer.Serialize(new { id, command, plc, options }, Json));
        }

        await Task.WhenAny(waiting.Task, Node.Value.WaitForExitAsync()).WaitAsync(TimeSpan.FromMinutes(5));
        var answer = waiting.Task.IsCompleted
            ? await waiting.Task
            : throw new InvalidOperationException($"node-opcua has stopped. Was 'npm ci' run in tests/peers?\n{string.Join('\n', Chatter)}");
        return answer.TryGetProperty("error", out var error)
            ? throw new InvalidOperationException($"node-opcua failed to {command}: {error}")
            : answer.GetProperty("result").Deserialize<T>(Json)!;
    }

    private static Process Start()
    {
        var node = Process.Start(new ProcessStartInfo("node", [Repository.PathOf("tests/peers/opcua/host.js")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        node.OutputDataReceived += (_, line) => Hear(line.Data ?? "");
        node.ErrorDataReceived += (_, line) => Hear(line.Data ?? "");
        node.BeginOutputReadLine();
        node.BeginErrorReadLine();
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            node.StandardInput.Close();
            if (!node.WaitForExit(TimeSpan.FromSeconds(5)))
            {
                node.Kill();
            }
        };
        return node;
    }

    private static void Hear(string line)
    {
        if (!line.StartsWith(AnswerMark, StringComparison.Ordinal))
        {
            Chatter.Enqueue(line);
            return;
        }

        var answer = JsonElement.Parse(line[AnswerMark.Length..]);
        Waiting[answer.GetProperty("id").GetInt32()].SetResult(answer);
    }
}

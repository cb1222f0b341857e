using System.Diagnostics;

namespace HydroMonitor.Storage.History.Private;

/// <summary>
/// The folder that PostgreSQL's own programs work in. They refuse root, so root runs them as another user. That user may not be
/// able to reach the folder by its path; it is handed the open folder instead, and no permission above it has to be loosened.
/// </summary>
internal sealed class ClusterHome(string path, string binaries)
{
    private const string AsOwner = """home=$1; shift; exec 9<"$home" && cd / && exec "$@" """;

    // The pipe closes when this process ends, however it ends; SIGINT is PostgreSQL's fast shutdown.
    private const string UntilInputCloses = """exec 8<&0; (read -r _ <&8; kill -INT $$) >/dev/null 2>&1 & exec "$@" </dev/null 8<&-""";

    private string[] _dropPrivileges = [];

    /// <summary>A file or folder in the home, as those programs must name it.</summary>
    public string Inside(string name) => Path.Combine(Environment.IsPrivilegedProcess ? "/proc/self/fd/9" : path, name);

    /// <summary>Gives everything in the home to the user who will run the programs.</summary>
    public async Task HandOverAsync(CancellationToken cancellation)
    {
        if (Environment.IsPrivilegedProcess)
        {
            const string Script = """
                user=postgres; id $user >/dev/null 2>&1 || user=nobody
                ids=$(id -u $user):$(id -g $user) && chown -hR $ids "$1" && echo $ids
                """;
            var ids = (await Programs.RunAsync(new("/bin/sh", ["-c", Script, "sh", path]), cancellation)).Trim().Split(':');
            _dropPrivileges = ["setpriv", "--reuid", ids[0], "--regid", ids[1], "--clear-groups", "--no-new-privs"];
        }
    }

    public Task RunAsync(string program, string[] arguments, CancellationToken cancellation) =>
        Programs.RunAsync(Describe([.. _dropPrivileges, Path.Combine(binaries, program), .. arguments]), cancellation);

    /// <summary>
    /// Starts a server that stops when its standard input is closed. In a session of its own it does not hear a terminal's Ctrl-C.
    /// </summary>
    public Process StartServer(string[] arguments)
    {
        string[] detach = OperatingSystem.IsLinux() ? ["setsid"] : [];
        return Programs.Start(Describe(
            [.. detach, .. _dropPrivileges, "/bin/sh", "-c", UntilInputCloses, "sh", Path.Combine(binaries, "postgres"), .. arguments]));
    }

    private ProcessStartInfo Describe(string[] command) => Programs.InCleanEnvironment("/bin/sh", ["-c", AsOwner, "sh", path, .. command]);
}

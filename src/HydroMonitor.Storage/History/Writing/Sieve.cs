using Npgsql;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>Writes a batch so that a record which the database will never take does not hold up the others.</summary>
internal static class Sieve
{
    /// <summary>
    /// Halves a refused batch until the culprits stand alone, and puts those in <c>history.rejected</c>. Any other failure is thrown,
    /// for the caller to try again. It must run in a transaction.
    /// </summary>
    /// <returns>How many were set aside.</returns>
    public static async Task<int> WriteAsync<T>(
        NpgsqlTransaction transaction,
        string target,
        ArraySegment<T> records,
        Func<ArraySegment<T>, Task> write,
        Func<T, string> describe,
        CancellationToken cancellation)
    {
        const string Savepoint = "sieve";
        string problem;
        await transaction.SaveAsync(Savepoint, cancellation);
        try
        {
            await write(records);
            return 0;
        }
        catch (PostgresException error) when (IsPermanent(error))
        {
            problem = error.MessageText;
            await transaction.RollbackAsync(Savepoint, cancellation);
            await transaction.ReleaseAsync(Savepoint, cancellation);
        }

        if (records.Count == 1)
        {
            return await transaction.Connection!.ExecuteAsync(
                "INSERT INTO history.rejected (target, problem, record) VALUES ($1, $2, $3)",
                [target, problem, describe(records[0])],
                cancellation);
        }

        var half = records.Count / 2;
        return await WriteAsync(transaction, target, records[..half], write, describe, cancellation)
            + await WriteAsync(transaction, target, records[half..], write, describe, cancellation);
    }

    // Bad data, a broken constraint, a value too large, or a trigger's veto. A failed check that names no constraint is a partition
    // that retention has just dropped, which the next try makes again.
    private static bool IsPermanent(PostgresException error) =>
        error.SqlState[..2] is "22" or "23" or "54" or "P0"
        && error is not { SqlState: PostgresErrorCodes.CheckViolation, ConstraintName: null };
}

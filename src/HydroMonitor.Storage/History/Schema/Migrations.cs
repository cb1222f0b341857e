using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace HydroMonitor.Storage.History.Schema;

/// <summary>It has no entities: partitions, views and functions are beyond EF's model, so the migrations are SQL.</summary>
internal sealed class HistoryContext(DbContextOptions options) : DbContext(options);

/// <summary>Runs the script that is named as the migration is. A released script never changes: add another.</summary>
internal abstract class ScriptMigration : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        using var script = new StreamReader(GetType().Assembly.GetManifestResourceStream($"{HistorySchema.IdOf(GetType())}.sql")!);
        migrationBuilder.Sql(script.ReadToEnd());
    }
}

[DbContext(typeof(HistoryContext)), Migration("0001-tables")]
internal sealed class Tables : ScriptMigration;

[DbContext(typeof(HistoryContext)), Migration("0002-views")]
internal sealed class Views : ScriptMigration;

[DbContext(typeof(HistoryContext)), Migration("0003-series")]
internal sealed class SeriesFunction : ScriptMigration;

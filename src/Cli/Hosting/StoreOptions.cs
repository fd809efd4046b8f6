using System.CommandLine;
using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Cli.Hosting;

/// <summary>Which store a command works on: a data folder, or PostgreSQL.</summary>
internal static class StoreOptions
{
    public static Setting Data { get; } = new("--data", "DIR", "The folder of the SQLite store. By default ./ogive-data.");

    public static Setting Postgres { get; } = new("--postgres", "CONNECTION", "A PostgreSQL connection string or postgres:// URL.");

    public static void AddTo(Command command) => Setting.AddTo(command, Data, Postgres);

    public static bool WantsPostgres(ParseResult parsed) => Setting.OneOf(parsed, Data, Postgres) == Postgres;

    public static DataFolder FolderOf(ParseResult parsed) => new(Data.Text(parsed) ?? "ogive-data");

    /// <summary>Opens the store for an operator's command, whether or not a server is running on it.</summary>
    /// <param name="creates">Whether a data folder without a store gets one. A command that only reads would hide a mistyped name.</param>
    public static async Task<Database> OpenAsync(ParseResult parsed, bool creates)
    {
        if (WantsPostgres(parsed))
        {
            return await OpenPostgresAsync(parsed);
        }

        var folder = FolderOf(parsed);
        return creates || File.Exists(folder.DatabasePath)
            ? await SqliteDatabase.OpenBesideServerAsync(folder)
            : throw new InvalidInputException($"{folder.FullPath} holds no store. Name one with --data or --postgres.");
    }

    /// <summary>Opens PostgreSQL, provided that it has the schema of this version.</summary>
    public static async Task<PostgresDatabase> OpenPostgresAsync(ParseResult parsed)
    {
        var database = new PostgresDatabase(Postgres.Required(parsed));
        try
        {
            await Schema.RequireCurrentAsync(database);
            return database;
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }
}

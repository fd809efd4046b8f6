using Npgsql;
using Ogive.Estimation;

namespace Ogive.Storage.Databases;

/// <summary>Reads a user's connection string or <c>postgres://</c> URL. No message repeats it, since it may hold a password.</summary>
internal static class PostgresSettings
{
    // Statements are prepared once, perhaps while their table is tiny, and that plan must not scan the table once it is huge.
    private const string ServerOptions = "-c enable_seqscan=off -c jit=off -c plan_cache_mode=force_generic_plan";

    public static NpgsqlConnectionStringBuilder Parse(string connection)
    {
        var settings = Read(connection.Trim());
        settings.Options = $"{ServerOptions} {settings.Options}".TrimEnd();
        settings.NoResetOnClose = true;
        SetDefault(settings, "Max Auto Prepare", 100);
        SetDefault(settings, "Auto Prepare Min Usages", 1);

        // Three silos and two gateways then fit PostgreSQL's default of 100 connections.
        SetDefault(settings, "Maximum Pool Size", 20);

        // Seconds. Together they stay below a grain call's timeout, so that the caller hears the cause.
        SetDefault(settings, "Timeout", 10);
        SetDefault(settings, "Command Timeout", 20);

        // Otherwise the driver looks for Kerberos' library, and complains on standard error where there is none.
        SetDefault(settings, "GSS Encryption Mode", GssEncryptionMode.Disable);
        return settings;
    }

    private static NpgsqlConnectionStringBuilder Read(string connection)
    {
        try
        {
            var isUrl = connection.StartsWith("postgres://", StringComparison.Ordinal)
                || connection.StartsWith("postgresql://", StringComparison.Ordinal);
            var settings = isUrl ? FromUrl(new Uri(connection)) : new NpgsqlConnectionStringBuilder(connection);
            return string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings;
        }
        catch (Exception unreadable) when (unreadable is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new InvalidInputException(
                "The PostgreSQL connection cannot be read. Write it as \"Host=HOST;Database=NAME;Username=USER;Password=PASSWORD\" "
                + "or as postgres://USER:PASSWORD@HOST:5432/NAME.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = user[0].Length > 0 ? user[0] : null,
            Password = user.ElementAtOrDefault(1),
        };
        foreach (var pair in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = pair.Split('=', 2).Select(Uri.UnescapeDataString).ToArray();
            var (name, value) = (parts[0], parts.ElementAtOrDefault(1) ?? "");
            settings[KeywordOf(name)] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }

        return settings;
    }

    private static string KeywordOf(string urlParameter) => urlParameter switch
    {
        "user" => "Username",
        "dbname" => "Database",
        "connect_timeout" => "Timeout",
        "sslrootcert" => "Root Certificate",
        "sslcert" => "SSL Certificate",
        _ => urlParameter.Replace('_', ' '),
    };

    private static void SetDefault(NpgsqlConnectionStringBuilder settings, string keyword, object value)
    {
        if (!settings.ShouldSerialize(keyword))
        {
            settings[keyword] = value;
        }
    }
}

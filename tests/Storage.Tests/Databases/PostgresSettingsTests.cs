using Npgsql;
using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Tests.Databases;

public sealed class PostgresSettingsTests
{
    [Fact]
    public void A_url_is_read_like_a_connection_string()
    {
        var settings = PostgresSettings.Parse("postgresql://ann:p%40ss%3B@db.example:6543/shop?sslmode=verify-full&connect_timeout=3");

        Assert.Equal(
            ("db.example", 6543, "shop", "ann", "p@ss;", SslMode.VerifyFull, 3),
            (settings.Host, settings.Port, settings.Database, settings.Username, settings.Password, settings.SslMode, settings.Timeout));
    }

    [Fact]
    public void The_users_own_settings_are_kept()
    {
        var settings = PostgresSettings.Parse("Host=db;MaxPoolSize=7;Options=-c search_path=mine");

        Assert.Equal(7, settings.MaxPoolSize);
        Assert.EndsWith(" -c search_path=mine", settings.Options);
    }

    [Theory]
    [InlineData("Hots=db;Password=hunter2")]
    [InlineData("Password=hunter2")]
    [InlineData("Host=db;Port=hunter2")]
    [InlineData("postgres://ann:hunter2@db:port/shop")]
    public void An_unreadable_connection_is_refused_without_being_repeated(string connection)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => PostgresSettings.Parse(connection));

        Assert.DoesNotContain("hunter2", refusal.ToString());
    }
}

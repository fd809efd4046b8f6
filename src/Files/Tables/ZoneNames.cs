namespace Ogive.Files.Tables;

/// <summary>The abbreviations of time zones in their usual sense. CST, IST and AST have none.</summary>
internal static class ZoneNames
{
    public static string? Offset(string abbreviation) => abbreviation switch
    {
        "HST" => "-10:00",
        "AKST" => "-09:00",
        "PST" or "AKDT" => "-08:00",
        "MST" or "PDT" => "-07:00",
        "MDT" => "-06:00",
        "EST" or "CDT" => "-05:00",
        "EDT" => "-04:00",
        "BRT" => "-03:00",
        "WET" => "+00:00",
        "CET" or "BST" or "WEST" or "WAT" => "+01:00",
        "CEST" or "EET" or "SAST" or "CAT" => "+02:00",
        "EEST" or "MSK" or "EAT" => "+03:00",
        "PKT" => "+05:00",
        "SGT" or "HKT" or "AWST" => "+08:00",
        "JST" or "KST" => "+09:00",
        "ACST" => "+09:30",
        "AEST" => "+10:00",
        "ACDT" => "+10:30",
        "AEDT" => "+11:00",
        "NZST" => "+12:00",
        "NZDT" => "+13:00",
        _ => null,
    };
}

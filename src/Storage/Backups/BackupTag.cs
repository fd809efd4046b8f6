namespace Ogive.Storage.Backups;

/// <summary>
/// The inner layer of a backup is a run of values, each led by one of these bytes. First comes the header, as JSON text.
/// Each table follows as <see cref="Table"/>, its name, the number of its columns and their names, and then each row as
/// <see cref="Row"/> and a value for every column. <see cref="End"/> comes last.
/// </summary>
internal enum BackupTag : byte
{
    Null = 0,

    /// <summary>Followed by 64 bits, little-endian.</summary>
    Integer = 1,

    /// <summary>Followed by the 64 bits of an IEEE 754 number, little-endian.</summary>
    Real = 2,

    /// <summary>Followed by a length in 32 bits, little-endian, and that many bytes of UTF-8.</summary>
    Text = 3,

    /// <summary>Followed by a length and bytes, as text is.</summary>
    Bytes = 4,
    Table = 5,
    Row = 6,
    End = 7,
}

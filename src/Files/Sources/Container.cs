namespace Ogive.Files.Sources;

/// <summary>What holds a file's table, once it is unpacked.</summary>
internal enum Container
{
    Text,
    Workbook,
    Parquet,
    Spss,
}

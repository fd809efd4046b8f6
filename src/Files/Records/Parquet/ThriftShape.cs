namespace Ogive.Files.Records.Parquet;

/// <summary>The types of Thrift's compact protocol, by their codes.</summary>
internal enum ThriftType : byte
{
    Stop,
    True,
    False,
    Byte,
    I16,
    I32,
    I64,
    Double,
    Binary,
    List,
    Set,
    Map,
    Struct,
    Uuid,
}

/// <summary>The fields of Parquet's structures that reading needs, by their ids in parquet.thrift.</summary>
internal sealed record ThriftShape(ThriftType Type, ThriftShape? Element = null, ThriftShape?[]? Fields = null)
{
    private static readonly ThriftShape Bool = new(ThriftType.True);
    private static readonly ThriftShape I32 = new(ThriftType.I32);
    private static readonly ThriftShape I64 = new(ThriftType.I64);
    private static readonly ThriftShape Text = new(ThriftType.Binary);
    private static readonly ThriftShape Mark = Struct();
    private static readonly ThriftShape Time = Struct((1, Bool), (2, Struct((1, Mark), (2, Mark), (3, Mark))));

    private static readonly ThriftShape LogicalType = Struct(
        (1, Mark), (2, Mark), (3, Mark), (4, Mark), (5, Struct((1, I32), (2, I32))), (6, Mark), (7, Time), (8, Time),
        (10, Struct((1, new(ThriftType.Byte)), (2, Bool))), (14, Mark), (15, Mark));

    private static readonly ThriftShape SchemaElement =
        Struct((1, I32), (2, I32), (3, I32), (4, Text), (5, I32), (6, I32), (7, I32), (8, I32), (10, LogicalType));

    private static readonly ThriftShape ColumnMetaData =
        Struct((1, I32), (3, List(Text)), (4, I32), (5, I64), (7, I64), (9, I64), (11, I64));

    private static readonly ThriftShape RowGroup = Struct((1, List(Struct((1, Text), (3, ColumnMetaData)))), (3, I64));

    public static ThriftShape FileMetaData { get; } =
        Struct((2, List(SchemaElement)), (3, I64), (4, List(RowGroup)), (5, List(Struct((1, Text), (2, Text)))));

    public static ThriftShape PageHeader { get; } = Struct(
        (1, I32), (2, I32), (3, I32), (4, I32),
        (5, Struct((1, I32), (2, I32), (3, I32))),
        (7, Struct((1, I32), (2, I32))),
        (8, Struct((1, I32), (2, I32), (3, I32), (4, I32), (5, I32), (6, I32), (7, Bool))));

    private static ThriftShape List(ThriftShape element) => new(ThriftType.List, element);

    private static ThriftShape Struct(params (int Id, ThriftShape Shape)[] fields)
    {
        var byId = new ThriftShape?[fields.Length == 0 ? 0 : fields[^1].Id + 1];
        foreach (var (id, shape) in fields)
        {
            byId[id] = shape;
        }

        return new(ThriftType.Struct, Fields: byId);
    }
}

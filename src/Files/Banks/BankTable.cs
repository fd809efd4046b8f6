using System.Collections.Immutable;
using System.Globalization;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Files.Responses;
using Ogive.Files.Tables;

namespace Ogive.Files.Banks;

/// <summary>Reads a bank from a table: in difficulty form where there is a column b, and otherwise in slope-intercept form.</summary>
internal sealed class BankTable : IDisposable
{
    private static readonly TableKind Kind = new(ColumnRole.Item, ColumnRole.Group)
    {
        OtherNames = "id a a1 b b1 c d d1 g u alphaj discrimination difficulty slope intercept model".Split(' '),
    };

    private readonly Table table;
    private readonly ItemModel? givenModel;
    private readonly double? scalingConstant;
    private readonly int[] slopes;
    private readonly int[] positions;
    private readonly int[] scoringKeys;
    private readonly bool hasSteps;
    private readonly int codings;
    private readonly (int Guessing, int Upper, int Model, int Link, int Codes, int LatentMean, int LatentCovariance) at;
    private LatentDistribution? latent;

    public BankTable(InputFile file, ItemModel? model, double scalingConstant)
    {
        (table, givenModel) = (new Table(file, Kind), model);
        var columns = table.Columns;
        slopes = Series("a", "discrimination", "slope", "alphaj", "alpha", "dscrmn");
        var steps = Series("deltaj", "step");

        // mirt's a1 and d stay a slope and an intercept where a difficulty has been added beside them.
        var isMirts = slopes is [var first, ..] && columns.SimpleName(first) == "a1"
            && columns.Free.Any(column => columns.SimpleName(column) is "d" or "d1");
        var difficulties = isMirts ? [] : steps.Length > 0 ? steps : Series("b", "difficulty", "betaj", "beta", "threshold", "dffclt");
        positions = difficulties.Length > 0 ? difficulties : Series("d", "intercept");
        if (positions.Length == 0)
        {
            throw file.Fault(
                $"no column holds difficulties (b) or intercepts (d) among {Wording.List(columns.Names)}. A bank's header is id,a,b or id,a1,d.");
        }

        if (difficulties.Length == 0 && scalingConstant != 1)
        {
            throw file.Fault("it is in slope-intercept form, which needs no scaling constant. Leave out --scaling-constant.");
        }

        this.scalingConstant = difficulties.Length > 0 ? scalingConstant : null;
        scoringKeys = [.. columns.Free.Where(IsScoringKey)];
        hasSteps = steps.Length > 0 || columns.Find("d0", "ak0") != Columns.None;
        at = (
            columns.Find("guessing", "g", "c", "gussng"), columns.Find("upperasymptote", "u", "d"), columns.Find("model", "itemtype"),
            columns.Find("link"), columns.Find("codes"), columns.Find("latentmean"), columns.Find("latentcovariance"));
        codings = columns.Find("coding");
        columns.Assign(
            ColumnRole.Group, columns.Has(ColumnRole.Group) ? columns.Match(ColumnRole.Group) : columns.Find("content", "contentgroup"));
        columns.Assign(ColumnRole.Item, columns[ColumnRole.Item] == Columns.None ? columns.Find("id", "itemid", "item", "name") : Columns.None);
        WideColumns.FindId(table, ColumnRole.Item);
        table.NeedsEveryCell = positions.Length == 1;
        if (columns.Free.Where(column => columns.IsNumeric(column) && !IsScoringKey(column)).ToList() is [_, ..] unknown)
        {
            file.Warn($"left out as no known parameter: {Wording.List(unknown.ConvertAll(column => columns.Names[column]))}.");
        }
    }

    public ItemBank Read()
    {
        var items = new OrderedDictionary<string, Item>(StringComparer.Ordinal);
        while (items.Count <= ItemBank.MaxItems && table.Read())
        {
            try
            {
                if (ReadItem() is { } item && !items.TryAdd(item.Id, item))
                {
                    table.Reject($"the item {Wording.Quote(item.Id)} is there twice. Remove or rename one.");
                }
            }
            catch (InvalidInputException fault)
            {
                table.Reject(fault.Message);
            }
        }

        table.Settle(items.Count, "items");
        try
        {
            return new ItemBank(items.Values, latent);
        }
        catch (InvalidInputException fault)
        {
            throw table.File.Fault(fault.Message, fault);
        }
    }

    public void Dispose() => table.Dispose();

    /// <summary>mirt's ak0, ak1..., which are 0, 1... in a partial credit model.</summary>
    private bool IsScoringKey(int column) => table.Columns.SimpleName(column) is ['a', 'k', .. var number]
        && int.TryParse(number, out _);

    /// <summary>The columns x, x1, x2... for the first of the names x that has any. mirt gives a mixed test both d and d1.</summary>
    private int[] Series(params string[] names) => names
        .Select(name => Enumerable.Range(0, Item.MaxCategories).Select(number => table.Columns.Find(number == 0 ? name : $"{name}{number}"))
            .TakeWhile((column, number) => number == 0 || column != Columns.None).Where(column => column != Columns.None).ToArray())
        .FirstOrDefault(series => series.Length > 0, []);

    private Item? ReadItem()
    {
        var id = table.Columns[ColumnRole.Item] is not Columns.None and var ids
            ? table.Id(ids, ColumnRole.Item).ToString()
            : $"{table.RowNumber}";
        WideColumns.CheckNotSummary(table, id, ColumnRole.Item);
        var recipe = new ItemRecipe(id, [.. slopes.Select(column => table.RequiredNumber(column, "slope"))], ReadPositions())
        {
            ScalingConstant = scalingConstant,
            Model = table.IsMissing(table[at.Model]) ? givenModel : ItemModels.Parse(table[at.Model].ToString()),
            HasSteps = hasSteps,
            Guessing = table.Number(at.Guessing, "guessing"),
            UpperAsymptote = table.Number(at.Upper, "upper asymptote"),
            LinkName = table[at.Link].ToString(),
            Codes = [.. Numbers(at.Codes)],
            Coding = table.IsMissing(table[codings]) ? null : table[codings].ToString(),
        };
        var group = table.Group();
        RejectIfNominal(id);
        if (!table.IsSound)
        {
            return null;
        }

        if (latent is null && Numbers(at.LatentMean) is [_, ..] mean)
        {
            latent = new LatentDistribution(mean, Numbers(at.LatentCovariance).Chunk(mean.Length));
        }

        return recipe.ToItem(table.File) with { Group = group };
    }

    private void RejectIfNominal(string id)
    {
        foreach (var column in scoringKeys)
        {
            var category = int.Parse(table.Columns.SimpleName(column)[2..], CultureInfo.InvariantCulture);
            if (table.Number(column, "scoring key") is { } key && key != category)
            {
                table.Reject(
                    $"the item {Wording.Quote(id)} is of the nominal model, which Ogive does not score: its "
                    + $"{table.Columns.Names[column]} is {key}, where partial credit has {category}. "
                    + "Calibrate it as gpcm or graded.");
            }
        }
    }

    // Items with fewer categories leave the last columns empty. A gap before a number would renumber the categories.
    private ImmutableArray<double> ReadPositions()
    {
        var cells = positions.Select(column => table.Number(column, scalingConstant is null ? "intercept" : "difficulty")).ToList();
        var given = cells.Skip(cells is [null, _, ..] && !char.IsAsciiDigit(table.Columns.SimpleName(positions[0])[^1]) ? 1 : 0).ToList();
        if (given.SkipWhile(cell => cell is not null).Any(cell => cell is not null))
        {
            table.Reject("a threshold is missing before the last one. Fill it in.");
        }

        return [.. given.OfType<double>()];
    }

    private double[] Numbers(int column) => table.IsMissing(table[column]) ? [] : Array.ConvertAll(
        table[column].ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries),
        text => Cells.TryNumber(text, out var number) ? number : throw new InvalidInputException(
            $"{Wording.Quote(text)} under {Wording.Quote(table.Columns.Names[column])} is not a number. Correct it."));
}

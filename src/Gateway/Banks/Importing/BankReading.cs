using Ogive.Estimation;
using Ogive.Files;
using Ogive.Files.Readings;
using Ogive.Files.Responses;
using Ogive.Files.Tables;
using Ogive.Gateway.Events;

namespace Ogive.Gateway.Banks.Importing;

/// <summary>Reads a file of responses as the earlier files of its bank were read.</summary>
/// <param name="bank">Where it goes.</param>
/// <param name="open">Opens the file, which may be done several times.</param>
public sealed class BankReading(TargetBank bank, Func<ReadOptions, InputFile> open) : IDisposable
{
    /// <summary>One for the columns that the reader doubted, and one for those that it then leaves out.</summary>
    private const int MaxRounds = 2;

    private ReadingPass? pass;

    /// <summary>The file as it was last read, even if it was refused.</summary>
    public InputFile? File => pass?.File;

    /// <summary>The responses, which last until this is disposed of or reads again.</summary>
    /// <exception cref="InvalidInputException">The file is refused.</exception>
    public async Task<ResponseEventFile> ReadAsync(ReadOptions options)
    {
        options = options with { EarlierCodings = bank.Earlier };
        var latest = await PassAsync(options, keepsLeadingPerson: false);
        for (var round = 0; round < MaxRounds && ItemsLeftOut(latest.File) is [_, ..] items; round++)
        {
            options = options with { KeptColumns = [.. options.KeptColumns, .. items] };
            latest = await PassAsync(options, keepsLeadingPerson: false);
        }

        var heldName = latest.Events is { } first && await HoldsOnlyPassedOverAsync(first) ? first.PassedOver[0] : null;
        latest = heldName is not null ? await PassAsync(options, keepsLeadingPerson: true) : latest;
        if (latest.Refusal?.Message.Contains("--answer-key", StringComparison.Ordinal) == true
            && bank.Codings.Withheld is { Count: > 0 } withheld)
        {
            options.Warn?.Invoke($"{latest.File.Name}: {TargetBank.KeyIsWithheld(withheld)}");
        }

        var events = latest.Adopt();
        if (heldName is not null)
        {
            options.Warn?.Invoke(
                $"{latest.File.Name}: its persons are named as the bank already has them, such as "
                + $"'{heldName}', though another column tells them apart better. "
                + "To name them by that, import into a new bank.");
        }

        return events;
    }

    public void Dispose() => pass?.Dispose();

    private async Task<ReadingPass> PassAsync(ReadOptions options, bool keepsLeadingPerson)
    {
        pass?.Dispose();
        pass = null;
        return pass = await OwnThread.RunAsync(
            () => new ReadingPass(open, options, bank.Calibrated, keepsLeadingPerson), options.Cancellation);
    }

    /// <summary>
    /// The columns that were items in an earlier file, and that this file's values alone did not show to be, as when
    /// everybody gives one answer. Those that the user has chosen against stay out.
    /// </summary>
    private List<string> ItemsLeftOut(InputFile file)
    {
        if (file.Options is not { Reading: null, ValueColumns: [], Layout: not Layout.Long }
            || file.Reading is not { HeaderLine: not 0, Columns: var columns }
            || columns.Any(column => column.Role == ColumnRole.Item.Name))
        {
            return [];
        }

        var read = columns.Where(column => column.Role == ColumnReading.Values).ToList();
        var unread = bank.Codings.ByItem.Keys.Except(read.Select(column => column.Item ?? column.Name)).ToHashSet();

        // Where the reader stopped short of the items, a column that it set aside may be the option beside a mark.
        bool IsOpen(ColumnReading column) => column.Evidence is not { } evidence
            || (read.Count > 0 && !evidence.Contains("--ignore-columns", StringComparison.Ordinal));
        var items = columns.Index()
            .Where(entry => entry.Item.Role == ColumnReading.None && IsOpen(entry.Item))
            .Where(entry => unread.Contains(entry.Item.Name));
        return [.. items.Select(entry => $"#{entry.Index + 1}").Except(file.Options.KeptColumns)];
    }

    // Release 0.2.0 took the leading column, and derived its event ids from it.
    private async Task<bool> HoldsOnlyPassedOverAsync(ResponseEventFile events)
    {
        var names = events.PassedOver;
        if (names.Count == 0 || await bank.CountHeldAsync(names) * 2 < names.Count)
        {
            return false;
        }

        return await bank.CountHeldAsync(events.Rows().Select(row => row.Person).Distinct().Take(names.Count)) == 0;
    }
}

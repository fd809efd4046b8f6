using Google.Protobuf;
using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Events;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks;

/// <summary>Makes versions, and translates between the API's and the stored ones.</summary>
internal static class VersionMessages
{
    public const int MaxItems = 20_000;

    private const int MaxNoteBytes = 1024;
    private const int MaxFlags = 16;

    /// <summary>Checks an import, and gives it as a draft without a number.</summary>
    public static BankVersion Draft(CreateBankVersionRequest request)
    {
        EventFields.CheckText("note", request.Note, MaxNoteBytes).OrRefuse();
        if (request.Latent is { Sd: not > 0 })
        {
            throw ServiceException.Invalid(
                "latent", "The standard deviation is not positive. Give one, or leave the latent distribution out.");
        }

        var latent = Refusing("latent", () => new LatentDistribution(request.Latent?.ToGaussian() ?? Gaussian.Standard));
        var scaling = request.HasScalingConstant ? request.ScalingConstant : (double?)null;
        CheckCount(request.Items.Count);
        var draft = Draft(Refusing("items", () => new ItemBank(request.Items.Select(item => Checked(item).ToItem(scaling)), latent)));
        draft.Note = request.Note;
        return draft;
    }

    public static BankVersion Draft(ItemBank bank)
    {
        CheckCount(bank.Count);
        return new BankVersion
        {
            Latent = bank.Latent.Marginal().ToMessage(),
            ItemCount = bank.Count,
            Reliability = Reliability.Marginal(bank),
            Items = { bank.Items.Select(item => item.ToMessage()) },
        };
    }

    /// <summary>The items are kept apart from the rest, so that a list of versions does not read them.</summary>
    public static VersionRecord ToRecord(this BankVersion draft, int number, long now)
    {
        var summary = draft.Clone();
        summary.Items.Clear();
        (summary.Version, summary.CreateTime) = (number, EventFields.ToTimestamp(now));
        var parameters = new BankVersion { Latent = draft.Latent, Items = { draft.Items } };
        return new VersionRecord(number, draft.Calibration?.Job, summary.ToByteArray(), parameters.ToByteArray());
    }

    /// <param name="publications">Oldest first.</param>
    public static BankVersion Summary(byte[] stored, IReadOnlyList<Publication> publications)
    {
        var summary = BankVersion.Parser.ParseFrom(stored);
        summary.State = publications is [.., var last] && last.Version == summary.Version ? VersionState.Published
            : publications.Any(publication => publication.Version == summary.Version) ? VersionState.Retired
            : VersionState.Draft;
        return summary;
    }

    /// <summary>Turns the library's refusal of a request's field into the service's.</summary>
    public static T Refusing<T>(string field, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException refusal)
        {
            throw ServiceException.Invalid(field, refusal.Message);
        }
    }

    private static void CheckCount(int items)
    {
        if (items is < 1 or > MaxItems)
        {
            throw ServiceException.Invalid(
                "items", $"A version has from 1 to {MaxItems:N0} items, not {items:N0}. Add some, or split the bank.");
        }
    }

    private static ItemParameters Checked(ItemParameters item)
    {
        (EventFields.CheckId("items.id", item.Id) ?? EventFields.CheckText("items.group", item.Group)).OrRefuse();
        var fault = item.Flags.Count > MaxFlags || item.Flags.Any(flag => EventFields.CheckText("flags", flag) is not null)
            ? $"it has more than {MaxFlags} flags, or one that is not a short name. Remove them."
            : item.Codes.Any(code => code is < ResponseEvents.MinCode or > ResponseEvents.MaxCode)
                ? $"its codes must be from {ResponseEvents.MinCode} to {ResponseEvents.MaxCode}."
                : null;
        return fault is null ? item : throw ServiceException.Invalid("items", $"Item '{item.Id}': {fault}");
    }
}

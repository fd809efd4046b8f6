using Ogive.Contracts.Events;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Estimation.Online;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Examinees;

/// <summary>Translates between stored examinees and answers and the API's.</summary>
internal static class ExamineeMessages
{
    /// <summary>An examinee without a scored answer has the published version's prior.</summary>
    public static Examinee ToMessage(this ExamineeRecord examinee, int publishedNumber, ItemBank? published) => new()
    {
        Id = examinee.Id,
        Count = examinee.Count,
        Ability = (examinee.Belief?.Ability ?? published?.Latent.Marginal() ?? Gaussian.Standard).ToMessage(),
        Version = examinee.Belief is null ? publishedNumber : examinee.Version,
        Scored = examinee.Belief is not null,
        Group = examinee.Group,
        ResponseTime = EventFields.ToTimestamp(examinee.Belief?.Time),
    };

    public static StoredAnswer ToAnswer(this ResponseEvent response) => new(
        response.EventId,
        response.Examinee,
        response.Item,
        response.Response,
        response.Time.ToUnixMilliseconds(),
        response.Use switch { ResponseUse.Pretest => Learning.ItemOnly, ResponseUse.Stored => Learning.Nothing, _ => Learning.Both });

    public static ResponseEvent ToMessage(this StoredAnswer answer) => new()
    {
        EventId = answer.EventId,
        Examinee = answer.Examinee,
        Item = answer.Item,
        Response = answer.Code,
        Time = EventFields.ToTimestamp(answer.Time),
        Use = answer.Learning switch
        {
            Learning.ItemOnly => ResponseUse.Pretest,
            Learning.Nothing => ResponseUse.Stored,
            _ => ResponseUse.Scored,
        },
    };
}

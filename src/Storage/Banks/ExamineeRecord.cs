using System.Data.Common;
using Ogive.Estimation;
using Ogive.Estimation.Online;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Banks;

/// <param name="Count">The stored responses.</param>
/// <param name="Belief">Null until an answer is scored.</param>
/// <param name="Version">The version that was published at the last scored answer.</param>
public sealed record ExamineeRecord(string Id, long Count = 0, AbilityBelief? Belief = null, int Version = 0, string Group = "")
{
    internal const string Select = $"SELECT id, count, mean, variance, time, version, label FROM examinees WHERE {BankStore.Owned}";

    internal static readonly BulkWrite<ExamineeRecord> Upsert = new(
        "examinees", "bank",
        "ON CONFLICT (tenant, bank, id) DO UPDATE SET count = excluded.count, mean = excluded.mean, variance = excluded.variance, "
        + "time = excluded.time, version = excluded.version, label = excluded.label",
        Column<ExamineeRecord>.Text("id", examinee => examinee.Id),
        Column<ExamineeRecord>.Integer("count", examinee => examinee.Count),
        Column<ExamineeRecord>.Real("mean", examinee => examinee.Checked?.Mean),
        Column<ExamineeRecord>.Real("variance", examinee => examinee.Checked?.Variance),
        Column<ExamineeRecord>.Integer("time", examinee => examinee.Belief?.Time),
        Column<ExamineeRecord>.Integer("version", examinee => examinee.Version),
        Column<ExamineeRecord>.Text("label", examinee => examinee.Group));

    internal static readonly BulkRead<string, ExamineeRecord> ById =
        new($"{Select} AND id = @key_id LIMIT 1", Read, Column<string>.Text("id", id => id));

    private Gaussian? Checked =>
        Belief is { Ability.IsProper: false } ? throw new InvalidDataException("An ability is not a proper belief.") : Belief?.Ability;

    internal static ExamineeRecord Read(DbDataReader row) => new(
        row.GetString(0),
        row.GetInt64(1),
        row.IsDBNull(2) ? null : new AbilityBelief(new Gaussian(row.GetDouble(2), row.GetDouble(3)), row.IntegerAt(4)),
        row.GetInt32(5),
        row.GetString(6));
}

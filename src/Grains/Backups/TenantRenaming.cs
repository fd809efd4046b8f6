using Ogive.Contracts.Tenants;
using Ogive.Grains.State;
using Ogive.Grains.Tenants;
using Ogive.Storage.Backups;

namespace Ogive.Grains.Backups;

/// <summary>Changes a tenant's name wherever its rows spell it out, as a backup is restored.</summary>
public sealed class TenantRenaming(string from, string to)
{
    public void Edit(BackupRow row)
    {
        if (row.Table == "grain_states")
        {
            row["grain_key"] = Renamed((string)row["grain_key"]!);
            if (row["state_name"] is TenantRecord.StateName)
            {
                // A key's text names its tenant, so none could work under another name.
                var tenant = StateJson.Read<TenantRecord>((byte[])row["payload"]!);
                (tenant.Name, tenant.Keys) = (to, []);
                row["payload"] = StateJson.Write(tenant);
            }
        }
        else if (row.Table == "reminders")
        {
            var old = GrainId.Parse((string)row["grain_id"]!);
            var grain = GrainId.Create(old.Type, Renamed(old.Key.ToString()));
            (row["grain_id"], row["grain_hash"]) = (grain.ToString(), (long)grain.GetUniformHashCode());
        }
    }

    private string Renamed(string grainKey) => TenantGrains.KeyOf(to) + grainKey[TenantGrains.KeyOf(from).Length..];
}

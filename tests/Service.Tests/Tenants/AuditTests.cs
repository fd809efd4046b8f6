using Grpc.Core;
using Ogive.Contracts.Tenants;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Tests.Tenants;

public sealed class AuditTests
{
    [Theory, EachStore]
    public async Task Admin_calls_are_listed_newest_first_with_who_what_and_outcome_but_no_rater(Store store)
    {
        var tenant = await TestTenant.NewAsync(store);
        var me = $"key:{KeySecret.Parse(tenant.Secret).Id}";
        await tenant.CreatePoolAsync();
        var rater = SampleCalls.Batch();
        await new RatingService.RatingServiceClient(tenant.Invoker).SubmitRatingsAsync(rater);
        await new RaterService.RaterServiceClient(tenant.Invoker).ForgetRaterAsync(new() { Pool = SampleCalls.Pool, Rater = rater.Ratings[0].Rater });
        await Refused.WithAsync(StatusCode.NotFound, tenant.Admin.RevokeKeyAsync(new() { Key = tenant.Secret }));

        var first = await tenant.Admin.ListAuditEntriesAsync(new() { PageSize = 2 });
        var second = await tenant.Admin.ListAuditEntriesAsync(new() { PageToken = first.NextPageToken });

        Assert.Equal(
            [
                (me, "127.0.0.1", "ListAuditEntries", "", ""),
                (me, "127.0.0.1", "RevokeKey", "", "NOT_FOUND"),
                (me, "127.0.0.1", "ForgetRater", "pool:sample", "OK"),
                ("operator", "", "CreateTenant", me, "OK"),
            ],
            first.Entries.Concat(second.Entries).Select(entry => (entry.Actor, entry.Peer, entry.Action, entry.Resource, entry.Outcome)));
    }

    [Fact]
    public async Task An_action_that_cannot_be_recorded_does_not_run()
    {
        var tenant = await TestTenant.NewAsync();
        await tenant.Database.WriteAsync(connection => connection.ExecuteAsync(
            $"CREATE TRIGGER {tenant.Name} BEFORE INSERT ON audit_entries WHEN new.tenant = '{tenant.Name}' BEGIN SELECT raise(ABORT, 'no'); END"));

        var refusal = await Refused.WithAsync(StatusCode.Internal, tenant.Admin.CreateKeyAsync(new() { Role = Role.Read }));

        Assert.DoesNotContain("SQLite", refusal.Status.Detail);
        Assert.Single((await tenant.Host.Tenants.ReadAsync(tenant.Name)).Keys);
    }
}

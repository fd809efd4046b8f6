using Google.Protobuf;
using Google.Protobuf.Reflection;
using Ogive.Client;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Tests.Security;

/// <summary>
/// A tenant with all that one method needs in order to succeed, and a request for it. Request fields named like the keys of
/// <see cref="values"/> are filled in by name. A new method that needs more gets a line in <see cref="OtherFields"/>, or more seeding.
/// </summary>
/// <param name="mark">Text in this tenant's data that no other tenant's has.</param>
internal sealed class TenantWorld(TestTenant tenant, string mark)
{
    private const string Ratings = """{"ratings": [{"rater": "ann", "product": "tea", "rating": 2}]}""";
    private const string FirstAlert = """{"alert": 1}""";
    private const string Responses = """{"responses": [{"examinee": "ann", "item": "i1", "response": 1}]}""";
    private const string Codings = """{"codings": [{"item": "i2", "coding": "{}"}]}""";

    private static readonly Dictionary<string, string> OtherFields = new()
    {
        ["CreateKey"] = """{"role": "ROLE_READ"}""",
        ["UpdatePool"] = """{"pool": {"displayName": "changed"}}""",
        ["SubmitRatings"] = Ratings,
        ["StreamRatings"] = Ratings,
        ["RetractRatings"] = """{"retractions": [{"rater": "ann", "product": "tea"}]}""",
        ["PredictRatings"] = """{"pairs": [{"rater": "ann", "product": "tea"}]}""",
        ["BatchGetProducts"] = """{"products": ["tea"]}""",
        ["BatchGetRaters"] = """{"raters": ["ann"]}""",
        ["SetProductTitles"] = """{"titles": {"tea": "changed"}}""",
        ["SetProductCategories"] = """{"products": [{"product": "tea", "categories": ["changed"]}]}""",
        ["MergeProducts"] = """{"into": "coffee"}""",
        ["MergeRaters"] = """{"into": "bob"}""",
        ["GetAlert"] = FirstAlert,
        ["ListAlertRatings"] = FirstAlert,
        ["DismissAlert"] = FirstAlert,
        ["UpholdAlert"] = FirstAlert,
        ["ReopenAlert"] = FirstAlert,
        ["UpdateBank"] = """{"bank": {"displayName": "changed"}}""",
        ["AddItemCodings"] = Codings,
        ["ReplaceItemCodings"] = Codings,
        ["CreateBankVersion"] = """{"items": [{"id": "new", "intercepts": [0]}]}""",
        ["PublishBankVersion"] = """{"version": 1}""",
        ["RollBackBank"] = """{"fromVersion": 2}""",
        ["SubmitResponses"] = Responses,
        ["StreamResponses"] = Responses,
        ["PredictResponses"] = """{"items": ["i1"]}""",
        ["SetExamineeGroups"] = """{"labels": [{"examinee": "ann", "group": "changed"}]}""",
        ["UpdateTest"] = """{"test": {"displayName": "changed"}}""",
        ["AnswerQuestion"] = """{"response": 1}""",
    };

    private readonly Dictionary<string, string> values = new() { ["rater"] = "ann", ["product"] = "tea", ["examinee"] = "ann" };

    public TestTenant Tenant => tenant;

    public string Mark => mark;

    private OgiveClient Client => new(tenant.Invoker, RetryPolicy.None);

    /// <summary>Creates what <paramref name="method"/> works on, all under one name, and returns a request about it.</summary>
    public async Task<IMessage> SeedAsync(MethodDescriptor method, string name)
    {
        bool Concerns(string noun) => method.InputType.FindFieldByName(noun) is not null || method.Name.Contains(noun, StringComparison.OrdinalIgnoreCase);

        values["pool"] = values["bank"] = values["test"] = values["session"] = name;
        values["key"] = (await tenant.Admin.CreateKeyAsync(new() { Role = Role.Read, DisplayName = mark })).Id;
        await (Concerns("pool") || Concerns("job") ? SeedPoolAsync(name, withJob: Concerns("job")) : Task.CompletedTask);
        await (Concerns("alert") ? SeedAlertAsync(name, isJudged: method.Name == "ReopenAlert") : Task.CompletedTask);
        await (Concerns("bank") ? SeedBankAsync(name, withPopulation: Concerns("population")) : Task.CompletedTask);
        await (Concerns("test") ? SeedTestAsync(name, offline: method.Name == "UploadPath") : Task.CompletedTask);
        return RequestFor(method.InputType, OtherFields.GetValueOrDefault(method.Name, "{}"));
    }

    /// <summary>All that this tenant has stored, but for its reminders, which come and go by themselves.</summary>
    public async Task<List<string>> RowsAsync(bool withAudit)
    {
        // Exposures reach the store a second late, so they are asked for instead.
        var exposures = ApiMethods.ByName["TestService.ListExposures"];
        var rows = (await StoredRowsAsync(withAudit)).Where(row => !row.Contains("|test-exposures|", StringComparison.Ordinal));
        return [.. rows, (await exposures.CallAsync(tenant.Invoker, RequestFor(exposures.InputType, "{}"))).Text];
    }

    private Task<List<string>> StoredRowsAsync(bool withAudit) => tenant.Database.ReadSnapshotAsync(async connection =>
    {
        var tables = await connection.QueryAsync(
            tenant.Database is SqliteDatabase
                ? "SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND c.name = 'tenant'"
                : "SELECT DISTINCT attrelid::regclass::text FROM pg_attribute JOIN pg_class t ON t.oid = attrelid WHERE attname = 'tenant' AND relkind = 'r'",
            row => row.GetString(0));
        var rows = new List<string>();
        foreach (var table in tables.Where(table => table != "reminders" && (withAudit || table != "audit_entries")))
        {
            rows.AddRange(await connection.QueryAsync(
                $"SELECT * FROM {table} WHERE tenant = @tenant",
                row => $"{table} {string.Join('|', Enumerable.Range(0, row.FieldCount).Select(n => TextOf(row.GetValue(n))))}",
                ("tenant", tenant.Name)));
        }

        return rows.Order().ToList();
    });

    private static string TextOf(object value) => value is byte[] bytes ? Convert.ToBase64String(bytes) : $"{value}";

    private IMessage RequestFor(MessageDescriptor type, string json)
    {
        var request = type.Parser.ParseJson(json);

        // Backwards, so that the first field of a oneof is the one that stays set.
        foreach (var field in type.Fields.InDeclarationOrder().Reverse().Where(field => values.ContainsKey(field.Name) && !field.IsRepeated))
        {
            if (field.FieldType == FieldType.String)
            {
                field.Accessor.SetValue(request, values[field.Name]);
                continue;
            }

            var resource = (IMessage)field.Accessor.GetValue(request) ?? field.MessageType.Parser.ParseJson("{}");
            field.MessageType.FindFieldByName("name").Accessor.SetValue(resource, values[field.Name]);
            field.Accessor.SetValue(request, resource);
        }

        return request;
    }

    private async Task SeedPoolAsync(string pool, bool withJob)
    {
        await Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = pool, DisplayName = mark } });
        var pairs = from rater in new[] { "ann", mark } from product in new[] { "tea", mark } select (rater, product);
        await Client.Ratings.SubmitRatingsAsync(
            new() { Pool = pool, Ratings = { pairs.Select((pair, n) => new RatingEvent { Rater = pair.rater, Product = pair.product, Rating = n + 1 }) } });
        await Client.Products.SetProductTitlesAsync(new() { Pool = pool, Titles = { ["tea"] = mark } });
        await Client.SubmitRatingsAsync(pool, [new() { Rater = "bob", Product = "coffee", Rating = 3 }]);
        await Client.Catalogue.SetProductCategoriesAsync(
            new() { Pool = pool, Products = { new ProductCategories { Product = "tea", Categories = { mark } } } });
        if (withJob)
        {
            values["job"] = await EndedAsync(await Client.Pools.RefinePoolAsync(new() { Pool = pool }));
        }
    }

    private async Task SeedAlertAsync(string pool, bool isJudged)
    {
        await Client.SubmitRatingsAsync(
            pool, [.. Bursts.History($"{mark} kettle", 40), .. Bursts.Ones($"{mark} kettle", 12)]);
        if (isJudged)
        {
            await Client.Alerts.UpholdAlertAsync(new() { Pool = pool, Alert = 1 });
        }
    }

    private async Task SeedBankAsync(string bank, bool withPopulation)
    {
        await Client.Banks.CreateBankAsync(new() { Bank = new() { Name = bank, DisplayName = mark } });
        string[] items = ["i1", "i2", "i3", "i4", mark];
        foreach (var slope in new[] { 1, 1.5 })
        {
            var parameters = items.Select((id, n) => new ItemParameters { Id = id, Slope = slope, Intercepts = { (n - 2) / 2.0 } });
            await Client.Versions.CreateBankVersionAsync(new() { Bank = bank, Items = { parameters }, Note = mark, Publish = true });
        }

        var coding = new ItemCoding { Item = "i1", Coding = $$"""{"key": "{{mark}}"}""" };
        await Client.Banks.AddItemCodingsAsync(new() { Bank = bank, Codings = { coding } });
        var answers = from examinee in new[] { "ann", mark } from item in items select (examinee, item);
        await Client.Responses.SubmitResponsesAsync(new()
        {
            Bank = bank,
            Responses = { answers.Select((answer, n) => new ResponseEvent { Examinee = answer.examinee, Item = answer.item, Response = n % 2 }) },
        });
        if (withPopulation)
        {
            await EndedAsync(await Client.Populations.EstimatePopulationAsync(new() { Bank = bank }));
        }
    }

    private async Task SeedTestAsync(string name, bool offline)
    {
        var design = new TestDesign { Selection = ItemSelection.UpDown, Strata = 1, Stop = new() { MaxLength = 3 } };
        await Client.Tests.CreateTestAsync(new() { Bank = name, Test = new() { Name = name, DisplayName = mark, Design = design } });
        var session = await Client.Sessions.StartSessionAsync(new() { Bank = name, Test = name, Session = name, Examinee = "ann", Offline = offline });
        values["item"] = session.Question?.Item ?? "";
    }

    private async Task<string> EndedAsync(Job job)
    {
        await Wait.UntilAsync(async () => (await Client.Jobs.WaitJobAsync(new() { Job = job.Id })).EndTime is not null);
        return job.Id;
    }
}

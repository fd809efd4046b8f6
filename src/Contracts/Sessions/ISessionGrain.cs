using Ogive.V1;

namespace Ogive.Contracts.Sessions;

/// <summary>One session of a test. Calls take turns, a change is stored before it is acknowledged, and any call may be repeated.</summary>
[Alias("ogive.Session")]
public interface ISessionGrain : IGrainWithStringKey
{
    [Alias("Start")]
    Task<Session> StartAsync(StartSessionRequest request);

    [Alias("Get")]
    Task<Session> GetAsync();

    /// <summary>The session without its steps and plan, or null where there is none.</summary>
    [Alias("Summarize")]
    Task<Session?> SummarizeAsync();

    /// <summary>A null response is a skip.</summary>
    [Alias("Answer")]
    Task<Session> AnswerAsync(string item, int? response);

    [Alias("Finish")]
    Task<Session> FinishAsync();

    [Alias("Upload")]
    Task<Session> UploadAsync(UploadPathRequest request);

    /// <summary>Does what a session that nobody calls would leave undone: ends it when its time is up, and gives the bank its answers.</summary>
    [Alias("Visit")]
    Task VisitAsync();

    /// <summary>Erases the session, if there is one, once the bank has its answers.</summary>
    [Alias("Delete")]
    Task DeleteAsync();
}

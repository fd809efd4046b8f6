using System.Diagnostics.Metrics;
using Ogive.Estimation.Ratings;

namespace Ogive.Grains.Ratings.Alerts;

/// <summary>Counts the burst alerts that this silo's writers raise, and their changes of state.</summary>
internal sealed class AlertMetrics(IMeterFactory meters)
{
    private readonly Counter<long> alerts = meters.Create("Ogive").CreateCounter<long>(
        "ogive.alerts", "{alert}", "Burst alerts that entered a state. One that is raised enters the state open.");

    public void Count(BurstState state) =>
        alerts.Add(1, new KeyValuePair<string, object?>("state", state.ToString().ToLowerInvariant()));
}

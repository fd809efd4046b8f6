using Ogive.Client;
using Ogive.Files.Ratings;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>What became of a ratings file.</summary>
/// <param name="Refinement">The job that refined the pool afterwards, if one did.</param>
internal sealed record ImportedRatings(SubmissionSummary Sent, RatingCounts Counts, Job? Refinement);

using Ogive.Estimation;
using Ogive.Estimation.Ratings;

namespace Ogive.Files.Ratings;

/// <summary>A file was refused for ratings that another scale would hold.</summary>
public sealed class OffScaleException(string message, RatingScale fitting) : InvalidInputException(message)
{
    public RatingScale Fitting => fitting;
}

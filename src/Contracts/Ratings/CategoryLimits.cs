namespace Ogive.Contracts.Ratings;

public static class CategoryLimits
{
    public const int MaxPerProduct = 32;
    public const int MaxProductsPerCall = 1_000;

    /// <summary>Parts the names in one cell of a file, so no name may hold it.</summary>
    public const char Separator = '|';
}

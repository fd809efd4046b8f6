using System.Data.Common;

namespace Ogive.Storage.Databases;

/// <summary>The store is unreachable, full or too slow. A write that ends so may or may not have been committed.</summary>
public sealed class StorageUnavailableException(string message, Exception? innerException = null) : DbException(message, innerException)
{
    public override bool IsTransient => true;
}

using Ogive.V1;

namespace Ogive.Gateway.Banks.Importing;

/// <summary>What an import asks of its bank: the tool through the API, and an upload through the grains.</summary>
public interface IBankSource
{
    /// <summary>Null if there is no such bank.</summary>
    Task<Bank?> FindAsync();

    Task<BankVersion> GetVersionAsync(int version);

    Task<List<BankItem>> ListItemsAsync();

    /// <summary>As the caller may see them.</summary>
    Task<List<ItemCoding>> ListCodingsAsync();

    Task<bool> HoldsAsync(string examinee);
}

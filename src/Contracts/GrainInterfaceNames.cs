using System.Collections.Concurrent;
using Orleans.Metadata;
using Orleans.Serialization.TypeSystem;

namespace Ogive.Contracts;

/// <summary>Remembers the names that Orleans gives our grain interfaces. It would work each out by reflection for every reference.</summary>
internal sealed class GrainInterfaceNames(TypeConverter types) : IGrainInterfaceTypeProvider
{
    private readonly GrainInterfaceTypeResolver byConvention = new([], types);
    private readonly ConcurrentDictionary<Type, GrainInterfaceType> names = new();

    public bool TryGetGrainInterfaceType(Type type, out GrainInterfaceType grainInterfaceType)
    {
        if (!names.TryGetValue(type, out grainInterfaceType) && type.Namespace?.StartsWith("Ogive.", StringComparison.Ordinal) == true)
        {
            grainInterfaceType = names[type] = byConvention.GetGrainInterfaceType(type);
        }

        return !grainInterfaceType.IsDefault;
    }
}

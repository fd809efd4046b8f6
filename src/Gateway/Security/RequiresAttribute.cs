using Ogive.V1;

namespace Ogive.Gateway.Security;

/// <summary>The least role that may call a method. A method of the API without one is refused. Calls that need admin are audited.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RequiresAttribute(Role role) : Attribute
{
    public Role Role => role;
}

namespace Studio.Web.Admin.Organizations;

internal static class OrganizationWording
{
    public static string Meaning(this OrganizationRole role) =>
        role switch
        {
            OrganizationRole.Admin => "Changes your app's data, and manages the organization.",
            OrganizationRole.Operator => "Changes your app's data.",
            _ => "Reads your app's data.",
        };
}

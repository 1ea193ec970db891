namespace Studio.Auth.Applications.Clients;

/// <summary>Why a return URL is refused, in the admin API's words.</summary>
public static class RedirectUriProblems
{
    public const string Pattern = "must have no fragment and no wildcard";
    public const string PlainHttp = "must be https, unless it is on loopback";
    public const string Scheme = "must be an http or https URL, or one like com.example.app:/callback";
}

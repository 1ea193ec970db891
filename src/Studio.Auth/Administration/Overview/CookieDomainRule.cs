using Studio.Auth.Applications.ForwardAuth;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Overview;

[Service]
public sealed class CookieDomainRule(LiveSettings settings, GuardedHosts hosts, PublicAddress address)
    : ConfigurationRule
{
    protected override HealthFinding? Check() =>
        settings.Get(ForwardAuthSettings.CookieDomain) is { Length: > 0 } domain && hosts.CookieDomain is null
            ? new(
                "cookie_domain_unusable",
                HealthLevel.Broken,
                "Signing in does not open the guarded apps",
                $"Browsers take no cookie for {domain} from {address.Url.Host}. "
                    + "Change the domain, or set STUDIO_PUBLIC_URL to a host under it.",
                ForwardAuthSettings.CookieDomain
            )
            : null;
}

using Studio.Tests.Applications.BackchannelLogout;

namespace Studio.Tests.Applications.Oidc.Conformance;

public sealed class PlanPageTests
{
    [Fact]
    public void The_manual_maps_the_plans_to_exactly_these_tests()
    {
        var named = File.ReadLines(Repository.PathOf("docs/conformance.md"))
            .SelectMany(line => line.Split('`'))
            .Where(word => word is [>= 'A' and <= 'Z', ..] && word.Contains('_') && !word.Contains(' '));
        var tests = new[] { typeof(BasicPlanTests), typeof(ConfigPlanTests), typeof(LogoutPlanTests) }
            .SelectMany(plan => plan.GetMethods())
            .Where(method => method.IsDefined(typeof(FactAttribute), inherit: false))
            .Select(test => test.Name)
            .Append(
                nameof(
                    BackchannelLogoutTests.Discovery_announces_it_and_a_logout_sends_a_token_that_matches_the_ID_token
                )
            );

        Assert.Equal(tests.ToHashSet(), named.ToHashSet());
    }
}

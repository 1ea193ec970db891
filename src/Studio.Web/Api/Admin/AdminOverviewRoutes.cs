using Studio.Auth.Administration.Overview;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminOverviewRoutes(ServerOverview overview) : IRoutes
{
    public void AddTo(RouteTable table) =>
        table
            .Group(ApiFamily.Admin, "/api/admin")
            .Get("/overview", Access.Admin, "Read 30 days of activity, the health findings and the first run's steps")
            .Handle(call => overview.ReadAsync(call.Caller).ToData(OverviewReply.Of));

    private sealed record FindingReply(string Code, HealthLevel Level, string Title, string Advice, string? Setting);

    private sealed record FirstRunReply(FirstRunStep Step, bool Done);

    private sealed record OverviewReply(
        long Counted,
        int Users,
        int WithSecondFactor,
        IReadOnlyList<UsageDay> Days,
        IReadOnlyList<FindingReply> Health,
        IReadOnlyList<FirstRunReply> FirstRun,
        IReadOnlyList<ChecklistItem> Checklist
    )
    {
        public static OverviewReply Of(OverviewReport report) =>
            new(
                report.Usage.CountedAt.ToUnixSeconds(),
                report.Usage.Users,
                report.Usage.WithSecondFactor,
                report.Usage.Days,
                [
                    .. report.Health.Select(finding => new FindingReply(
                        finding.Code,
                        finding.Level,
                        finding.Title,
                        finding.Advice,
                        finding.Setting?.Key
                    )),
                ],
                [.. report.FirstRun.Select(item => new FirstRunReply(item.Step, item.Done))],
                report.Checklist
            );
    }
}

using Studio.Auth.Administration.Hardening;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminHardeningRoutes(ServerHardening hardening) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/security/harden");
        api.Get("", Access.Admin, "List the strict values, and count whom applying them would keep out")
            .Handle(call => hardening.ReadAsync(call.Caller).ToData(ReportReply.Of));
        api.Post("", Access.Admin, "Apply the strict values, as one change of the settings that can be rolled back")
            .Handle(call => hardening.HardenAsync(call.Caller).ToData(HardenedReply.Of));
    }

    private sealed record ValueReply(
        string Key,
        string Label,
        string Topic,
        string Current,
        string Strict,
        StrictState State,
        string Protects,
        string MayBreak
    )
    {
        public static List<ValueReply> AllOf(HardeningReport report) =>
            [
                .. report.Values.Select(value => new ValueReply(
                    value.Setting.Key,
                    value.Setting.Label,
                    value.Topic,
                    value.Current,
                    value.Strict,
                    value.State,
                    value.Protects,
                    value.MayBreak
                )),
            ];
    }

    private sealed record ReportReply(
        bool Hardened,
        IReadOnlyList<Stranded> Stranded,
        IReadOnlyList<LeftToDo> Left,
        IReadOnlyList<ValueReply> Values
    )
    {
        public static ReportReply Of(HardeningReport report) =>
            new(report.IsHardened, report.Stranded, report.Left, ValueReply.AllOf(report));
    }

    private sealed record HardenedReply(
        bool Hardened,
        long? Revision,
        IReadOnlyList<string> Changed,
        IReadOnlyList<Stranded> Stranded,
        IReadOnlyList<LeftToDo> Left,
        IReadOnlyList<ValueReply> Values
    )
    {
        public static HardenedReply Of(HardeningDone done) =>
            new(
                done.After.IsHardened,
                done.Revision,
                [.. done.Before.Ready.Select(value => value.Setting.Key)],
                done.Before.Stranded,
                done.After.Left,
                ValueReply.AllOf(done.After)
            );
    }
}

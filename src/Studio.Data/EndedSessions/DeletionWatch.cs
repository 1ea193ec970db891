using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Studio.Data.EndedSessions;

/// <summary>Sets <see cref="StudioDb.HasDeleted"/>, so that only a write which deletes makes anyone look for more work.</summary>
internal sealed class DeletionWatch : DbCommandInterceptor
{
    public static readonly DeletionWatch Instance = new();

    public override DbCommand CommandInitialized(CommandEndEventData eventData, DbCommand result)
    {
        if (eventData.Context is StudioDb db && result.CommandText.Contains("DELETE FROM", StringComparison.Ordinal))
            db.HasDeleted = true;
        return result;
    }
}

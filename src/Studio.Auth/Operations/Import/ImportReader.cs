using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import;

/// <summary>Reads the files into rows that are valid by themselves and do not repeat one another.</summary>
internal sealed class ImportReader(ImportPlan plan, SourceContext context, CandidateBuilder builder)
{
    /// <summary>How much of the table that is being read is behind us, from 0 to 1.</summary>
    public double Progress { get; private set; }

    /// <returns>The rows of the related tables that could not be read.</returns>
    public IEnumerable<RefusedRow> LoadRelatedTables(CancellationToken stopping)
    {
        foreach (var (kind, table) in plan.Related)
        {
            foreach (var row in table.Rows)
            {
                stopping.ThrowIfCancellationRequested();
                if (kind.KeyOf(row) is { } key)
                    context.Related.Add(kind, key, row);
                else if (row.Problem is null || !kind.StandsForUser)
                    yield return new(table.Label, row.Line, row.Problem ?? "the row has no id");
            }
        }
    }

    public IEnumerable<PendingRow> Read(Table table)
    {
        foreach (var row in table.Rows)
        {
            Progress = row.Progress;
            var own = plan.Source.Unwrap(row);
            var user = row.Problem is null ? plan.Source.Read(own, context) : null;
            if (row.Problem is not null)
            {
                yield return new(row.Line, user: null, row.Problem);
            }
            else if (user is not null)
            {
                var built = builder.Build(user, own);
                yield return new(
                    row.Line,
                    built.Value,
                    row.Problem ?? (built.Failed ? built.Failure.Message.Sanitized(500) : Claim(built.Value, row.Line))
                );
            }
        }
    }

    private string? Claim(Candidate user, long line)
    {
        var claims = user.Claims().ToList();
        foreach (var (key, name) in claims)
        {
            if (context.Related.ClaimedOn(key) is { } earlier)
            {
                return $"the {name} is also on line "
                    + $"{earlier}{(plan.Users.Count > 1 ? " of this file or an earlier one" : "")}";
            }
        }

        claims.ForEach(claim => context.Related.Claim(claim.Key, line));
        return null;
    }
}

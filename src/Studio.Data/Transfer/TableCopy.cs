using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

namespace Studio.Data.Transfer;

/// <summary>
/// One table on its way to PostgreSQL. Values leave the source as the model's types and enter the target by its own
/// mappings, so a list that SQLite holds as JSON arrives as an array, and a new table or column needs no code here.
/// </summary>
public sealed class TableCopy
{
    private static readonly MethodInfo QueryOfEntity = typeof(TableCopy).GetMethod(
        nameof(Query),
        BindingFlags.NonPublic | BindingFlags.Instance
    )!;

    private readonly ITable table;
    private readonly IEntityType entity;
    private readonly List<IProperty> properties;

    private TableCopy(ITable table)
    {
        this.table = table;
        entity =
            table.EntityTypeMappings.ToList() is [{ TypeBase: IEntityType only }]
            && only.GetProperties().Count() == table.Columns.Count()
                ? only
                : throw new NotSupportedException(
                    $"The table {table.Name} cannot be copied: it does not hold the properties of exactly one entity."
                );
        properties = [.. entity.GetProperties()];
    }

    public string Name => table.Name;

    internal string QuotedName => Quoted(table.Name);

    /// <summary>The columns that PostgreSQL numbers by itself.</summary>
    internal IEnumerable<string> IdentityColumns =>
        properties
            .Where(property =>
                NpgsqlPropertyExtensions.GetValueGenerationStrategy(property) is not NpgsqlValueGenerationStrategy.None
            )
            .Select(property => property.GetColumnName());

    /// <summary>Every table, each after those that it refers to.</summary>
    public static List<TableCopy> InOrder(PostgresDb target)
    {
        var waiting = target.Model.GetRelationalModel().Tables.ToList();
        var ordered = new List<TableCopy>();
        while (waiting.Count > 0)
        {
            var next = waiting.Find(table =>
                table.ForeignKeyConstraints.All(key =>
                    key.PrincipalTable == table || !waiting.Contains(key.PrincipalTable)
                )
            )
                ?? throw new NotSupportedException(
                    "These tables refer to each other in a circle: "
                        + $"{string.Join(", ", waiting.Select(table => table.Name))}."
                );
            waiting.Remove(next);
            ordered.Add(new(next));
        }
        return ordered;
    }

    internal static string Quoted(string identifier) => $"\"{identifier}\"";

    internal Task<long> CountAsync(StudioDb db, CancellationToken cancellation) =>
        RowsOf(db).LongCountAsync(cancellation);

    /// <summary>
    /// Streams the rows in one statement. Foreign keys are checked at its end, so a row may come before the one it
    /// refers to.
    /// </summary>
    internal async Task CopyAsync(
        StudioDb source,
        NpgsqlConnection target,
        Action rowCopied,
        CancellationToken cancellation
    )
    {
        var columns = string.Join(", ", properties.Select(property => Quoted(property.GetColumnName())));
        var mappings = properties.ConvertAll(property => property.GetRelationalTypeMapping());

        await using var writer = await target.BeginBinaryImportAsync(
            $"COPY {QuotedName} ({columns}) FROM STDIN (FORMAT BINARY)",
            cancellation
        );
        writer.Timeout = TimeSpan.Zero;
        await foreach (var row in RowsOf(source).AsAsyncEnumerable().WithCancellation(cancellation))
        {
            await writer.StartRowAsync(cancellation);
            foreach (var (value, mapping) in row.Zip(mappings))
            {
                if (value is null)
                {
                    await writer.WriteNullAsync(cancellation);
                }
                else
                {
                    await writer.WriteAsync(
                        mapping.Converter?.ConvertToProvider(value) ?? value,
                        mapping.StoreTypeNameBase,
                        cancellation
                    );
                }
            }
            rowCopied();
        }
        await writer.CompleteAsync(cancellation);
    }

    private IQueryable<object?[]> RowsOf(StudioDb db) =>
        QueryOfEntity.MakeGenericMethod(entity.ClrType).CreateDelegate<Func<StudioDb, IQueryable<object?[]>>>(this)(db);

    // By name, which also reaches the properties that exist only in the model.
    private IQueryable<object?[]> Query<TEntity>(StudioDb db)
        where TEntity : class
    {
        var row = Expression.Parameter(typeof(TEntity));
        var values = properties.Select(property =>
            Expression.Convert(
                Expression.Call(
                    typeof(EF),
                    nameof(EF.Property),
                    [property.ClrType],
                    row,
                    Expression.Constant(property.Name)
                ),
                typeof(object)
            )
        );
        var rows = entity.HasSharedClrType ? db.Set<TEntity>(entity.Name) : db.Set<TEntity>();
        return rows.IgnoreQueryFilters()
            .Select(Expression.Lambda<Func<TEntity, object?[]>>(Expression.NewArrayInit(typeof(object), values), row));
    }
}

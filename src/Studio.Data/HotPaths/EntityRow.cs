using System.Data.Common;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Studio.Data.HotPaths;

/// <summary>
/// An entity's columns and how to read and bind them, taken from the EF Core model so that plain SQL cannot drift from
/// it.
/// </summary>
internal sealed class EntityRow<T>
    where T : class
{
    private readonly IEntityType entity;

    public EntityRow(IModel model)
    {
        entity = model.FindEntityType(typeof(T))
            ?? throw new ArgumentException($"{typeof(T).Name} is not in the model.", nameof(model));
        Properties = [.. entity.GetProperties()];
    }

    public IReadOnlyList<IProperty> Properties { get; }

    public string Table => $"\"{entity.GetTableName()}\"";

    public static string Column(IProperty property) => $"\"{property.GetColumnName()}\"";

    public IProperty Property(string name) => entity.GetProperty(name);

    public string Columns(string alias) =>
        string.Join(", ", Properties.Select(property => $"{alias}.{Column(property)}"));

    /// <summary>Reads what <see cref="Columns"/> selected.</summary>
    public Func<DbDataReader, T> CompileReader(int firstOrdinal, bool isSqlite)
    {
        var reader = Expression.Parameter(typeof(DbDataReader));
        var bindings = Properties.Select(
            (property, index) =>
                Expression.Bind(
                    property.GetMemberInfo(forMaterialization: true, forSet: true),
                    Read(reader, property, Expression.Constant(firstOrdinal + index), isSqlite)
                )
        );
        return Expression
            .Lambda<Func<DbDataReader, T>>(Expression.MemberInit(Expression.New(typeof(T)), bindings), reader)
            .Compile();
    }

    /// <summary>Adds the parameter <c>@Name</c> for each property.</summary>
    public static void Bind(DbCommand command, IEnumerable<IProperty> properties, T values)
    {
        foreach (var property in properties)
            Bind(command, property, property.Name, property.GetGetter().GetClrValue(values));
    }

    public static void Bind(DbCommand command, IProperty property, string name, object? value) =>
        command.Parameters.Add(
            property.GetRelationalTypeMapping().CreateParameter(command, $"@{name}", value, property.IsNullable)
        );

    private static Expression Read(
        ParameterExpression reader,
        IProperty property,
        ConstantExpression ordinal,
        bool isSqlite
    )
    {
        var mapping = property.GetRelationalTypeMapping();
        Expression Converted(Expression stored) =>
            Expression.Convert(
                mapping.Converter?.ConvertFromProviderExpression is { } convert
                    ? Expression.Invoke(convert, Expression.Convert(stored, convert.Parameters[0].Type))
                    : stored,
                property.ClrType
            );
        Expression UnlessNull(Expression isNull, Expression stored) =>
            property.IsNullable
                ? Expression.Condition(isNull, Expression.Default(property.ClrType), Converted(stored))
                : Converted(stored);

        var getter = mapping.GetDataReaderMethod();
        if (!isSqlite || SqliteColumns.ReaderOf(getter.ReturnType) is not { } direct)
        {
            return UnlessNull(
                Expression.Call(reader, nameof(DbDataReader.IsDBNull), null, ordinal),
                mapping.CustomizeDataReaderExpression(Expression.Call(reader, getter, ordinal))
            );
        }

        var value = Expression.Variable(direct.ReturnType);
        var read = UnlessNull(Expression.Equal(value, Expression.Constant(null, value.Type)), value);
        // Most lists are empty, and EF Core makes each one by reflection.
        if (property.IsPrimitiveCollection)
        {
            read = Expression.Condition(
                Expression.Equal(value, Expression.Constant("[]")),
                Expression.New(property.ClrType),
                read
            );
        }
        return Expression.Block([value], Expression.Assign(value, Expression.Call(direct, reader, ordinal)), read);
    }
}

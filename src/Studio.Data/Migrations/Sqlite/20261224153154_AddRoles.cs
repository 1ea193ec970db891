using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Studio.Data.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class AddRoles : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "roles",
                columns: table => new
                {
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    description = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_roles", x => x.name);
                });

            migrationBuilder.CreateIndex(
                name: "ix_accounts_roles_collection",
                table: "accounts",
                columns: new[] { "roles", "collection" },
                filter: "roles <> '[]'");

            migrationBuilder.Sql(
                """
                INSERT INTO roles (name, description)
                SELECT DISTINCT entry.value, '' FROM accounts CROSS JOIN json_each(accounts.roles) entry WHERE accounts.roles <> '[]'
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "roles");

            migrationBuilder.DropIndex(
                name: "ix_accounts_roles_collection",
                table: "accounts");
        }
    }
}

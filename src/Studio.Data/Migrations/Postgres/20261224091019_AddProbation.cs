using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Studio.Data.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class AddProbation : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "had_fresh_proof",
                table: "tickets",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<Guid>(
                name: "session_id",
                table: "tickets",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "impersonator_key_id",
                table: "sessions",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "proved_at",
                table: "sessions",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "second_factor_on_probation",
                table: "sessions",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<DateTime>(
                name: "probation_ends_at",
                table: "second_factors",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "code_locks",
                table: "lockouts",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "gravest_guess",
                table: "lockouts",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "previous_secret_expires_at",
                table: "applications",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "previous_secret_hash",
                table: "applications",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "probation_ends_at",
                table: "api_keys",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "factor_required_since",
                table: "accounts",
                type: "timestamp with time zone",
                nullable: true);

            // No credential was on probation before this, so every proof so far counts.
            migrationBuilder.Sql("UPDATE sessions SET proved_at = COALESCE(second_factor_at, authenticated_at) WHERE impersonator_id IS NULL");

            migrationBuilder.CreateTable(
                name: "former_memberships",
                columns: table => new
                {
                    organization_id = table.Column<long>(type: "bigint", nullable: false),
                    account_id = table.Column<string>(type: "text", nullable: false),
                    first_joined_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_former_memberships", x => new { x.organization_id, x.account_id });
                    table.ForeignKey(
                        name: "fk_former_memberships_accounts_account_id",
                        column: x => x.account_id,
                        principalTable: "accounts",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "fk_former_memberships_organizations_organization_id",
                        column: x => x.organization_id,
                        principalTable: "organizations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "known_devices",
                columns: table => new
                {
                    account_id = table.Column<string>(type: "text", nullable: false),
                    fingerprint = table.Column<string>(type: "text", nullable: false),
                    last_seen_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_known_devices", x => new { x.account_id, x.fingerprint });
                    table.ForeignKey(
                        name: "fk_known_devices_accounts_account_id",
                        column: x => x.account_id,
                        principalTable: "accounts",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "ix_former_memberships_account_id",
                table: "former_memberships",
                column: "account_id");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "former_memberships");

            migrationBuilder.DropTable(
                name: "known_devices");

            migrationBuilder.DropColumn(
                name: "had_fresh_proof",
                table: "tickets");

            migrationBuilder.DropColumn(
                name: "session_id",
                table: "tickets");

            migrationBuilder.DropColumn(
                name: "impersonator_key_id",
                table: "sessions");

            migrationBuilder.DropColumn(
                name: "proved_at",
                table: "sessions");

            migrationBuilder.DropColumn(
                name: "second_factor_on_probation",
                table: "sessions");

            migrationBuilder.DropColumn(
                name: "probation_ends_at",
                table: "second_factors");

            migrationBuilder.DropColumn(
                name: "code_locks",
                table: "lockouts");

            migrationBuilder.DropColumn(
                name: "gravest_guess",
                table: "lockouts");

            migrationBuilder.DropColumn(
                name: "previous_secret_expires_at",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "previous_secret_hash",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "probation_ends_at",
                table: "api_keys");

            migrationBuilder.DropColumn(
                name: "factor_required_since",
                table: "accounts");
        }
    }
}

using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Studio.Data.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class AddApplicationOptions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "grant",
                table: "sessions",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "access_lifetime_seconds",
                table: "applications",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "allowed_organizations",
                table: "applications",
                type: "TEXT",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "allowed_roles",
                table: "applications",
                type: "TEXT",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "backchannel_logout_uri",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "claims",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "is_open_to_registered_clients",
                table: "applications",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "jwks",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "jwks_uri",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "last_used_at",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "logo",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "metadata_expires_at",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "refresh_lifetime_seconds",
                table: "applications",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "registration_token_hash",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "requires_dpop",
                table: "applications",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "requires_private_key_jwt",
                table: "applications",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "requires_pushed_requests",
                table: "applications",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "resources",
                table: "applications",
                type: "TEXT",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "self_registration",
                table: "applications",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "uses_device_flow",
                table: "applications",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "grant",
                table: "sessions");

            migrationBuilder.DropColumn(
                name: "access_lifetime_seconds",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "allowed_organizations",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "allowed_roles",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "backchannel_logout_uri",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "claims",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "is_open_to_registered_clients",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "jwks",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "jwks_uri",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "last_used_at",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "logo",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "metadata_expires_at",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "refresh_lifetime_seconds",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "registration_token_hash",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "requires_dpop",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "requires_private_key_jwt",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "requires_pushed_requests",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "resources",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "self_registration",
                table: "applications");

            migrationBuilder.DropColumn(
                name: "uses_device_flow",
                table: "applications");
        }
    }
}

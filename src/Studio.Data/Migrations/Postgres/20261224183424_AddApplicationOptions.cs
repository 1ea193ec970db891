using System;
using System.Collections.Generic;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Studio.Data.Migrations.Postgres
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
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "access_lifetime_seconds",
                table: "applications",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<List<long>>(
                name: "allowed_organizations",
                table: "applications",
                type: "bigint[]",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<List<string>>(
                name: "allowed_roles",
                table: "applications",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<string>(
                name: "backchannel_logout_uri",
                table: "applications",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "claims",
                table: "applications",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "is_open_to_registered_clients",
                table: "applications",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "jwks",
                table: "applications",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "jwks_uri",
                table: "applications",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "last_used_at",
                table: "applications",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "logo",
                table: "applications",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "metadata_expires_at",
                table: "applications",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "refresh_lifetime_seconds",
                table: "applications",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "registration_token_hash",
                table: "applications",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "requires_dpop",
                table: "applications",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "requires_private_key_jwt",
                table: "applications",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "requires_pushed_requests",
                table: "applications",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<List<string>>(
                name: "resources",
                table: "applications",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<string>(
                name: "self_registration",
                table: "applications",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "uses_device_flow",
                table: "applications",
                type: "boolean",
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

using System.Text.Json;
using Bunit;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Data.Entities;
using Studio.Web.Admin.Roles;
using Studio.Web.Admin.Users;

namespace Studio.Tests.Components;

public sealed class UserFieldsTests : ComponentTest
{
    private static readonly CollectionView Staff = new(
        "id",
        "staff",
        CollectionType.Auth,
        [
            new("code", FieldType.Text),
            new("desk", FieldType.Number),
            new("teams", FieldType.Select, Options: new(Values: ["a", "b"], Multiple: true)),
        ],
        default,
        default
    );

    private readonly UserDraft draft = new(
        Staff,
        new(
            "id",
            "staff",
            UserEmail,
            "Alice",
            Verified: true,
            IsGuest: false,
            Disabled: false,
            HasPassword: true,
            ["editor"],
            AdminRole: null,
            Metadata: "{}",
            AppMetadata: "{}",
            Fields: """{"code":"x","desk":1,"teams":["a"]}""",
            default,
            default,
            default
        )
    );

    // These two read from the server, so the browser tests cover them.
    public UserFieldsTests() => ComponentFactories.AddStub<RolePicker>().AddStub<MetadataField>();

    [Fact]
    public void A_restored_draft_sends_only_what_was_changed()
    {
        draft["code"] = "y";
        draft.Roles = ["editor", "billing"];
        var stored = JsonSerializer.Serialize(draft.Unsaved);
        var reopened = new UserDraft(Staff, account: null);

        reopened.Restore(JsonSerializer.Deserialize<UnsavedUser>(stored)!);

        var changes = reopened.ToChanges().Value;
        Assert.Equal((null, """{"code":"y"}"""), (changes?.Email, changes?.Fields?.ToJsonString()));
        Assert.Equal(["billing"], changes?.RoleChanges?.Added);
    }

    [Fact]
    public void An_untouched_form_changes_nothing()
    {
        Assert.False(draft.IsDirty);
        Assert.Equal(new AccountChanges(), draft.ToChanges().Value);
    }

    [Fact]
    public void Each_field_is_sent_in_its_own_type_and_an_emptied_one_is_removed()
    {
        var form = Render<UserFields>(parameters => parameters.Add(fields => fields.Draft, draft));
        Control(form, "Name").Input("");
        Control(form, "code").Input("42");
        Control(form, "desk").Input("42");
        form.FindAll(".choices input")[1].Change(true);

        Assert.Equal(
            """{"name":null,"code":"42","desk":42,"teams":["a","b"]}""",
            draft.ToChanges().Value?.Fields?.ToJsonString()
        );
    }

    [Fact]
    public void A_new_address_is_unverified_unless_the_admin_says_otherwise()
    {
        var form = Render<UserFields>(parameters => parameters.Add(fields => fields.Draft, draft));
        Control(form, "Email").Input("other@example.com");
        Assert.False(Control(form, "Verified").HasAttribute("checked"));

        Control(form, "Verified").Change(true);
        Assert.Equal(new AccountChanges { Email = "other@example.com", Verified = true }, draft.ToChanges().Value);
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("""{"a":1,"a":2}""")]
    [InlineData("""{"a":"\ud800"}""")]
    public void Metadata_that_cannot_be_stored_is_refused_beside_its_field(string typed)
    {
        draft["metadata"] = typed;
        Assert.Equal("metadata", draft.ToChanges().Failure?.Fields.Single().Field);
    }

    private static AngleSharp.Dom.IElement Control(IRenderedComponent<UserFields> form, string label) =>
        form.Find($"#{form.FindAll("label").Single(element => element.TextContent == label).GetAttribute("for")}");
}

using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.SignUp;

public sealed record InvitationView(Guid Id, string Collection, string Email, DateTime CreatedAt, DateTime ExpiresAt)
{
    internal static InvitationView Of(Invitation row) =>
        new(row.Id, row.Collection, row.Email, row.CreatedAt, row.ExpiresAt);
}

/// <param name="Token">Shown this once. Only its hash is stored.</param>
public sealed record NewInvitation(InvitationView View, string Token, string Link);

/// <summary>
/// Admins inviting an address to register. They see the token too, so using it does not verify the address.
/// </summary>
[Service]
public sealed class RegistrationInvitations(
    Store store,
    CollectionCatalogue collections,
    Mailer mailer,
    LiveSettings settings,
    PublicAddress publicAddress,
    TimeProvider clock
)
{
    internal static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    /// <summary>Replaces the address's earlier invitation, if it has one.</summary>
    public async Task<Result<NewInvitation>> CreateAsync(Caller admin, string collection, string email, bool sendMail)
    {
        var refused = admin.Lacks(Permission.ManageUsers)
            ?? (await collections.FindAsync(collection)).Failure
            ?? (sendMail ? mailer.WhenUnavailable() : null);
        if (refused is not null)
            return refused;
        var address = EmailAddress.Parse(email);
        return address.Failed
            ? address.Failure
            : await store.WriteAsync(admin.Actor, transaction =>
                AddAsync(transaction, collection, address.Value, sendMail)
            );
    }

    /// <summary>The open ones, newest first.</summary>
    /// <param name="collection">Null lists those of every collection.</param>
    public async Task<Result<Page<InvitationView>>> ListAsync(Caller admin, string? collection, PageRequest page)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;
        var rows = await store.ReadAsync(db =>
            db.Invitations.ToRegister(clock.Now())
                .Where(row => collection == null || row.Collection == collection)
                .OrderByDescending(row => row.CreatedAt)
                .ThenBy(row => row.NormalizedEmail)
                .ToPageAsync(page)
        );
        return rows.Map(InvitationView.Of);
    }

    public async Task<Result<Done>> RevokeAsync(Caller admin, Guid id) =>
        admin.Lacks(Permission.ManageUsers) ?? await store.WriteAsync<Done>(admin.Actor, async transaction =>
        {
            var open = transaction.Db.Invitations.ToRegister(transaction.Now).Where(row => row.Id == id);
            if (
                await open.AsNoTracking().SingleOrDefaultAsync() is not { } invitation
                || await open.ExecuteDeleteAsync() == 0
            )
            {
                return MemberFailures.InvitationNotFound;
            }

            transaction.Audit(SignUpAuditActions.InvitationRevoked, invitation.AsTarget(), new { Invitation = id });
            return Done.Value;
        });

    /// <summary>For a page that shows the invited address. It spends nothing.</summary>
    public async Task<Result<InvitationView>> PreviewAsync(string collection, string token) =>
        await store.ReadAsync(db =>
            db.Invitations.ToRegisterIn(collection, clock.Now()).WithToken(token).SingleOrDefaultAsync()
        )
            is { } invitation
            ? InvitationView.Of(invitation)
            : SignUpFailures.InviteNotRedeemable;

    internal async Task<Result<NewInvitation>> AddAsync(
        Transaction transaction,
        string collection,
        EmailAddress address,
        bool sendMail
    )
    {
        if (await transaction.ReadSchemaAsync(collection) is not { } schema)
            return CollectionFailures.CollectionNotFound;
        if (schema.AddressProblem(address) is { } problem)
            return Failures.Invalid("email", problem);
        await transaction.Db.LockAsync($"invitation:{collection}:{address.Normalized}");
        if (await transaction.Db.AccountByAddressAsync(collection, address.Normalized) is not null)
            return AccountFailures.EmailTaken;

        await transaction
            .Db.Invitations.ToRegisterIn(collection, transaction.Now)
            .Where(row => row.NormalizedEmail == address.Normalized)
            .ExecuteDeleteAsync();
        var token = InvitationRows.TokenPrefix + RandomToken.Create();
        var invitation = transaction
            .Db.Add(
                new Invitation
                {
                    Id = Guid.CreateVersion7(transaction.Now),
                    TokenHash = RandomToken.Hash(token),
                    Collection = collection,
                    Email = address.Display,
                    NormalizedEmail = address.Normalized,
                    InvitedBy = transaction.Actor.Id,
                    CreatedAt = transaction.Now,
                    ExpiresAt = transaction.Now + Lifetime,
                }
            )
            .Entity;

        // These links name their collection, as the Collections API's do.
        var link = new MailedLink(
            schema.Type is CollectionType.Auth ? SignUpMails.SignUpPage : SignUpMails.VaultSignUpPage,
            Audience.Collections,
            token,
            Lifetime
        );
        if (sendMail)
            mailer.SendLinkTo(transaction, SignUpMails.Invitation, collection, address.Display, link);
        transaction.Audit(
            SignUpAuditActions.InvitationCreated,
            invitation.AsTarget(),
            new { Invitation = invitation.Id, Mailed = sendMail }
        );
        return new NewInvitation(
            InvitationView.Of(invitation),
            token,
            link.Target.Build(link.Origin, token, collection, settings, publicAddress)
        );
    }
}

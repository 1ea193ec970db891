using Studio.Auth.Accounts.Collections;

namespace Studio.Web.Admin.Schemas;

/// <param name="Seen">What the edits started from, so that a restored draft cannot overwrite someone else's change.</param>
public sealed record CollectionDraft(CollectionView Seen, RegistrationMode Mode, List<FieldDraft> Fields);

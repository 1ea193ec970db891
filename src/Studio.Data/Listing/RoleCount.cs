namespace Studio.Data.Listing;

/// <summary>How many accounts of one collection have one role.</summary>
public sealed record RoleCount(string Role, string Collection, int Members);

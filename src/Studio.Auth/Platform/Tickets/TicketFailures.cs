namespace Studio.Auth.Platform.Tickets;

public static class TicketFailures
{
    public static readonly Failure InvalidTicket = new(
        FailureKind.BadRequest,
        "invalid_ticket",
        "This link or token is wrong, already used or expired."
    );
}

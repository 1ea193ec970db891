using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Applications.TestSignIn;

public static class TestAuditActions
{
    public static readonly AuditAction TestPassed = new("application.test_passed", "Application's test sign-in worked");

    public static readonly AuditAction TestFailed = new("application.test_failed", "Application's test sign-in failed");
}

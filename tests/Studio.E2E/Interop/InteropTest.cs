namespace Studio.E2E.Interop;

/// <summary>The base of tests against programs that others wrote. Only scripts/test-interop runs them.</summary>
[Trait("Suite", "Interop")]
public abstract class InteropTest : BrowserTest;

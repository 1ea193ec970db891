namespace Studio.Data.Transfer;

/// <summary>How far a long piece of work has come. A step of unknown length has no total.</summary>
public sealed record WorkDone(string Step, long Done = 0, long Total = 0);

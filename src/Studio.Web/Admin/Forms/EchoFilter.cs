namespace Studio.Web.Admin.Forms;

/// <summary>
/// Tells a control's own reports, coming back as its value, from a value that its owner has set. An echo is a round
/// trip old when it reaches the browser, so writing it to the field would undo every key typed since.
/// </summary>
internal sealed class EchoFilter<T>
{
    private readonly List<T> expected = [];
    private T? lastGiven;

    public void Expect(T reported)
    {
        var latest = expected.Count > 0 ? expected[^1] : lastGiven;
        if (!EqualityComparer<T>.Default.Equals(reported, latest))
            expected.Add(reported);
    }

    /// <summary>An unchanged value is no news: a control is often drawn again before its owner has been.</summary>
    public bool IsNews(T given)
    {
        if (EqualityComparer<T>.Default.Equals(given, lastGiven))
            return false;

        lastGiven = given;
        var position = expected.IndexOf(given);
        expected.RemoveRange(0, position < 0 ? expected.Count : position + 1);
        return position < 0;
    }
}

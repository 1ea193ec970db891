namespace Studio.Auth.Administration.Templates;

public static class TemplateFailures
{
    public static readonly Failure TemplateNotFound = new(
        FailureKind.NotFound,
        "template_not_found",
        "There is no such template."
    );
}

using System.Globalization;
using PhoneNumbers;

namespace Studio.Auth.Messaging.Sms;

/// <summary>A number that is possible in its country, though it may not be assigned.</summary>
internal sealed record PhoneNumber(string E164, string CallingCode)
{
    private const int MaxTypedLength = 40;

    public string Masked => $"+{CallingCode} ••• {E164[^4..]}";

    public static Result<PhoneNumber> Parse(string text, string field = "phone_number")
    {
        var invalid = Failures.Invalid(field, "must be a phone number with its country code, such as +4712345678");
        if (text.Length > MaxTypedLength || text.Any(char.IsLetter))
            return invalid;

        var numbers = PhoneNumberUtil.GetInstance();
        try
        {
            var number = numbers.Parse(text, defaultRegion: null);
            if (
                numbers.IsPossibleNumberWithReason(number) is not PhoneNumberUtil.ValidationResult.IS_POSSIBLE
                || number.HasExtension
            )
            {
                return invalid;
            }
            if (numbers.GetNumberType(number) is PhoneNumberType.PREMIUM_RATE or PhoneNumberType.SHARED_COST)
                return Failures.Invalid(field, "must not be a premium-rate number");
            return new PhoneNumber(
                numbers.Format(number, PhoneNumberFormat.E164),
                number.CountryCode.ToString(CultureInfo.InvariantCulture)
            );
        }
        catch (NumberParseException)
        {
            return invalid;
        }
    }
}

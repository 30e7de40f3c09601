using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>For <see cref="SecretScanner"/>: the shapes of secrets, and of values that only look like them.</summary>
internal static partial class SecretPatterns
{
    /// <summary>A PEM block that has key data in it, up to its END line or as far as the data goes.</summary>
    [GeneratedRegex(
        @"-----BEGIN [A-Z ]*PRIVATE KEY( BLOCK)?-----"
            + @"(?=[\s\S]{0,200}?[A-Za-z0-9+/]{30})"
            + @"([\s\S]{0,12000}?-----END [A-Z ]*PRIVATE KEY( BLOCK)?-----"
            + @"|[A-Za-z0-9+/=\s]+)"
    )]
    public static partial Regex PrivateKey();

    /// <summary>A key whose prefix tells who issued it.</summary>
    [GeneratedRegex(
        @"\b("
            + @"sk-(?=[\w-]*[A-Z0-9])(ant-|proj-|or-|svcacct-)[\w-]{20,}" // Anthropic, OpenAI, OpenRouter
            + @"|sk-[A-Za-z0-9]{32,}" // OpenAI's older form
            + @"|[sr]k_(live|test)_[A-Za-z0-9]{16,}" // Stripe
            + @"|gh[pousr]_[A-Za-z0-9]{30,}" // GitHub
            + @"|github_pat_\w{40,}" // GitHub, fine-grained
            + @"|glpat-[\w-]{20,}" // GitLab
            + @"|A[KS]IA[A-Z0-9]{16}\b" // AWS
            + @"|AIza[\w-]{35}" // Google
            + @"|xox[abprs]-[A-Za-z0-9-]{16,}" // Slack
            + @"|npm_[A-Za-z0-9]{36}" // npm
            + @"|hf_[A-Za-z0-9]{30,}" // Hugging Face
            + @"|gsk_[A-Za-z0-9]{40,}" // Groq
            + @"|xai-[A-Za-z0-9]{40,}" // xAI
            + @"|whsec_[A-Za-z0-9]{24,}" // a webhook's signing secret
            + @"|oy2[a-z0-9]{43}" // NuGet
            + @"|SG\.[\w-]{22}\.[\w-]{43}" // SendGrid
            + @"|eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{16,}" // a JSON Web Token
            + @"|hooks\.slack\.com/services/T\w+/B\w+/\w{20,}" // a Slack webhook
            + ")"
    )]
    public static partial Regex ProviderKey();

    /// <summary><c>://user:VALUE@host</c>, unless the password only repeats the user's name.</summary>
    [GeneratedRegex(@"://(?<user>[^\s:/@{]{0,100}):(?!\k<user>@)(?<value>[^\s/]{1,200})@[\w\[]")]
    public static partial Regex UrlPassword();

    /// <summary><c>Server=db;Password=VALUE</c></summary>
    [GeneratedRegex(
        @"(;\s*|[""'])(Password|Pwd|AccountKey|SharedAccessKey)=(?<value>[^;\s""'`]+)",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex ConnectionPassword();

    /// <summary><c>api_key = "VALUE"</c> or <c>Bearer VALUE</c>, unless the value is a function being called.</summary>
    [GeneratedRegex(
        @"((key|secret|token|passwd|password)[""']?[ \t]*[:=][ \t]*[""'`]?|Bearer )"
            + @"(?<value>[\w+/=.!@#%^~-]{12,})(?![\w(])",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Assignment();

    /// <summary>A value made up for an example: <c>your-key-here</c>, or one character ten times over.</summary>
    [GeneratedRegex(
        @"example|your|placeholder|change.?(me|this)|redacted|dummy|sample|replace|xxxx|\.\.\.|\*\*\*|(.)\1{9}",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Placeholder();

    /// <summary><c>${SECRET}</c>, a default such as <c>postgres</c> or <c>my_password</c>, or <c>DB_PASS</c>.</summary>
    [GeneratedRegex(
        @"^[$%<{\[(]"
            + @"|^(\w*[_-])?(my|the|db)?[_-]?"
            + @"(pass(word|wd)?|pwd|secret|postgres|root|admin|guest|test|dev|user|token|minioadmin)"
            + @"([_-][a-z_-]+)?$"
            + @"|(?-i:^[A-Z_]+$)",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex VariableOrDefault();

    /// <summary>Words and short numbers joined by punctuation, such as <c>config/oauth2-client.v10</c>.</summary>
    [GeneratedRegex(@"^([A-Za-z]+[0-9]{0,4}|[0-9]{1,4})([._/-]([A-Za-z]+[0-9]{0,4}|[0-9]{1,4}))*$")]
    public static partial Regex Identifier();
}

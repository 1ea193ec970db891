namespace Studio.Web.Admin.Overview;

/// <summary>
/// Each signs a user up and reads their account. The password is random, since this may be run against a public server.
/// </summary>
internal static class FirstCallTexts
{
    public const string Curl = """
        API=%API%
        PASSWORD=$(openssl rand -hex 12)

        TOKEN=$(curl -s $API/register -d '{
          "email": "carol@example.com",
          "password": "'$PASSWORD'"
        }' | jq -r .access_token)

        curl $API/me -H "Authorization: Bearer $TOKEN"
        """;

    public const string Script = """
        const api = '%API%';

        const session = await fetch(`${api}/register`, {
          method: 'POST',
          body: JSON.stringify({
            email: 'bob@example.com',
            password: crypto.randomUUID(),
          }),
        }).then((reply) => reply.json());

        const me = await fetch(`${api}/me`, {
          headers: {
            Authorization: `Bearer ${session.access_token}`,
          },
        }).then((reply) => reply.json());
        """;
}

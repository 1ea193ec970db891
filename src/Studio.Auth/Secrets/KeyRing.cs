using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Geralt;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Studio.Auth.Installation;

namespace Studio.Auth.Secrets;

/// <summary>
/// Holds the Data Protection key, which the database stores under the master key. There is one key for the life of
/// the installation: all nodes agree on it from their first request, and none is ever created in the middle of a write.
/// </summary>
[Service]
public sealed class KeyRing(MasterKey masterKey) : IXmlRepository
{
    private const string Fact = "data_protection_key";

    private XElement? key;

    public IReadOnlyCollection<XElement> GetAllElements() => key is null ? [] : [new XElement(key)];

    public void StoreElement(XElement element, string friendlyName) => key = element;

    internal async Task LoadOrCreateAsync(Transaction transaction, IKeyManager keyManager)
    {
        if (await transaction.Db.InstallationFacts.FindAsync(Fact) is { } stored)
        {
            key = XElement.Parse(Decrypt(stored.Value));
            return;
        }

        keyManager.CreateNewKey(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddYears(1000));
        transaction.Db.Add(new InstallationFact { Name = Fact, Value = Encrypt(GetAllElements().Single().ToString()) });
    }

    private string Encrypt(string xml)
    {
        var plaintext = Encoding.UTF8.GetBytes(xml);
        var nonce = RandomNumberGenerator.GetBytes(XChaCha20Poly1305.NonceSize);
        var ciphertext = new byte[plaintext.Length + XChaCha20Poly1305.TagSize];
        XChaCha20Poly1305.Encrypt(ciphertext, plaintext, nonce, masterKey.Derive(Fact));
        return Convert.ToBase64String([.. nonce, .. ciphertext]);
    }

    private string Decrypt(string stored)
    {
        var bytes = Convert.FromBase64String(stored).AsSpan();
        var ciphertext = bytes[XChaCha20Poly1305.NonceSize..];
        var plaintext = new byte[ciphertext.Length - XChaCha20Poly1305.TagSize];
        try
        {
            XChaCha20Poly1305.Decrypt(plaintext, ciphertext, bytes[..XChaCha20Poly1305.NonceSize], masterKey.Derive(Fact));
        }
        catch (CryptographicException)
        {
            throw new StartupException("The master key is not the one this database was created with. Set STUDIO_MASTER_KEY to it, or put its master.key back in the data folder.");
        }
        return Encoding.UTF8.GetString(plaintext);
    }
}

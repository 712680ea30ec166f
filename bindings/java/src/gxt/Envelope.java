package gxt;

import java.util.Map;
import java.util.Optional;

/** What a verified token holds. */
public final class Envelope extends Struct {
  Envelope(Map<String, Object> fields) {
    super(fields);
  }

  /** A private key, a card or a message. */
  public enum Kind { KEY, ID, MSG }

  /** The token's format. */
  public int getVersion() {
    return (int) whole("version");
  }

  /** What the token is. */
  public Kind getKind() {
    return choice("kind", Kind.class).get();
  }

  /** The signer's key for signatures, in hex. */
  public String getVerificationKey() {
    return text("verification_key");
  }

  /** The signer's key for encryption, in hex. */
  public String getEncryptionKey() {
    return text("encryption_key");
  }

  /** A card's meta or a decrypted payload, as a {@link Json} value. For a key it is the secret seed. */
  public Object getPayload() {
    return fields.get("payload");
  }

  /** The id of the message that this one answers. */
  public Optional<String> getParent() {
    return optionalText("parent");
  }

  /** Whether the sender signed the parent, or its absence. */
  public boolean isParentSigned() {
    return flag("parent_signed");
  }

  /** The token's id, which is the same however it is spelt. */
  public String getId() {
    return text("id");
  }

  /** The signature, in hex. */
  public String getSignature() {
    return text("signature");
  }
}

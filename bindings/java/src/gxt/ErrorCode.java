package gxt;

/** The stable phrase that begins an error. docs/api.md says when each is used. */
public enum ErrorCode {
  BAD_PREFIX("bad prefix"),
  UNKNOWN_PAYLOAD_KIND("unknown payload kind"),
  DECODE_ERROR("decode error"),
  DECOMPRESS_ERROR("decompress error"),
  CBOR_ERROR("cbor error"),
  JSON_ERROR("json error"),
  BAD_HEX("bad hex"),
  INVALID_HEX_SIZE("invalid hex size"),
  INVALID_RECORD("invalid record"),
  INVALID_ID("invalid id"),
  INVALID_SIGNATURE("invalid signature"),
  ACCESS_DENIED("access denied"),
  ENCRYPT_ERROR("encrypt error"),
  INVALID_REQUEST("invalid request"),
  WRONG_KIND("wrong kind"),
  UNSUPPORTED_VERSION("unsupported version"),
  TOO_LARGE("too large"),
  TOO_DEEP("too deep"),
  INVALID_PARENT("invalid parent"),
  WRONG_SENDER("wrong sender"),
  WEAK_KEY("weak key"),
  WEAK_RANDOM("weak random"),
  INVALID_TRADE("invalid trade"),
  ALREADY_SETTLED("already settled"),
  NOT_ENOUGH_ITEMS("not enough items"),
  UNKNOWN_CONTACT("unknown contact"),
  INVALID_STATE("invalid state"),
  EXPIRED("expired"),
  WRONG_REQUEST("wrong request"),
  TOO_EARLY("too early"),
  HOST_ERROR("host error");

  private final String phrase;

  ErrorCode(String phrase) {
    this.phrase = phrase;
  }

  /** The phrase, as the plugin spells it. */
  public String getPhrase() {
    return phrase;
  }

  static ErrorCode of(String error) {
    for (ErrorCode code : values()) {
      if (error.startsWith(code.phrase + ":")) return code;
    }
    return HOST_ERROR;
  }
}

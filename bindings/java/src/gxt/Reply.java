package gxt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** An HTTP response of a trade window. */
final class Reply {
  static final Reply NOT_FOUND = new Reply(404, "text/plain", new byte[0]);

  private final int status;
  private final String type;
  private final byte[] body;

  Reply(int status, String type, byte[] body) {
    this.status = status;
    this.type = type;
    this.body = body;
  }

  static Reply json(int status, String text) {
    return new Reply(status, "application/json", text.getBytes(UTF_8));
  }

  static Reply error(int status, String error) {
    return json(status, Json.write(Json.fields("error", error)));
  }

  void writeTo(OutputStream output) throws IOException {
    String head = String.join("\r\n", "HTTP/1.1 " + status + (status == 200 ? " OK" : " Refused"), "Content-Type: " + type,
        "Content-Length: " + body.length, "Connection: close", "Cache-Control: no-store",
        "Content-Security-Policy: frame-ancestors 'none'", "Cross-Origin-Opener-Policy: same-origin",
        "Cross-Origin-Resource-Policy: same-origin", "Referrer-Policy: same-origin", "X-Content-Type-Options: nosniff");
    output.write((head + "\r\n\r\n").getBytes(UTF_8));
    output.write(body);
  }
}

// Inputs of Otoroshi's shape, and what the transformers must make of them. Each check takes `json(export, input)`.
import assert from "node:assert/strict";
import { makeRequest, openResponse } from "../../src/library/index.js";
import { Player, seller, stranger, verify } from "./reference.js";
import { randomText } from "./samples.js";
import { refuses } from "./vectors.js";

const gateway = new Player("gateway");
export const TRANSFORMER_CONFIG = { key: gateway.key, audience: "shop", trusted: JSON.stringify([seller.card]) };

const signed = (body) => (body === undefined ? null : Array.from(new Int8Array(Buffer.from(body))));

export const tokenFor = (more, caller = seller) =>
  makeRequest(caller.key, gateway.card, { audience: "shop", method: "POST", target: "/buy?x=1", ...more });

export function requestContext({ token, body, uri = "/buy?x=1", route = { id: "route", plugins: [{}] } }) {
  const headers = {
    Host: "shop.test",
    X_Gxt_Caller: "forged",
    "X-GXT-ID": "forged",
    ...(token && { "X-Gxt-Token": token }),
  };
  return {
    snowflake: "1",
    route,
    request: { method: "POST", uri, headers },
    otoroshi_request: { url: "http://backend.test/rewritten", headers: { ...headers, "content-length": "9", odd: 5 } },
    request_body_bytes: signed(body),
    attrs: { "otoroshi.core.ElCtx": { kept: "yes" }, route },
  };
}

function assertRefusal({ error, status, headers, body_str }, expected, cause) {
  assert.deepEqual([error, status], [true, expected], body_str);
  assert.match(body_str, cause);
  assert.equal(headers["WWW-Authenticate"], status === 401 ? "GXT" : undefined);
  assert.ok(Object.values(headers).every((value) => typeof value === "string"));
}

export const TRANSFORMER_CHECKS = {
  async "a signed request reaches the backend with its caller, and no forged header"(json) {
    const body = Buffer.of(0, 200, 255);
    const token = tokenFor({ body });
    const input = requestContext({ token, body });
    const { headers, ...rest } = await json("otoroshi_transform_request", input);
    assert.deepEqual(rest, {});
    assert.deepEqual(headers, {
      Host: "shop.test",
      "content-length": "9",
      "x-gxt-caller": seller.verificationKey + seller.encryptionKey,
      "x-gxt-id": verify(token).id,
      "x-gxt-expires": String(gateway.read(token).iat + 300),
    });
    const otoroshi_response = { status: 404, headers: { a: "b" } };
    assert.deepEqual(await json("otoroshi_transform_response", { ...input, otoroshi_response }), otoroshi_response);
  },

  async "under HTTP/2 the target is taken out of the whole address, and white space is passed on"(json) {
    for (const [uri, target] of [
      ["https://shop.test:8443/buy?x=1", "/buy?x=1"],
      ["HTTP://shop.test?x=1", "/?x=1"],
      ["/go?to=https://shop.test/buy", "/go?to=https://shop.test/buy"],
    ])
      assert.equal(
        (await json("otoroshi_transform_request", requestContext({ token: tokenFor({ target }), uri }))).error,
        undefined,
      );
    const { body_base64 } = await json(
      "otoroshi_transform_request",
      requestContext({ body: tokenFor({ sealed: true, body: " \n" }) }),
    );
    assert.equal(atob(body_base64), " \n");
  },

  async "a response that may be cached is kept from other callers"(json) {
    const headers = {
      "cache-control": 'public, max-age=60, s-maxage=600, private="a, b"',
      vary: "Accept",
      "Surrogate-Control": "max-age=9",
    };
    const input = { ...requestContext({ token: tokenFor() }), otoroshi_response: { status: 200, headers } };
    assert.deepEqual((await json("otoroshi_transform_response", input)).headers, {
      "Cache-Control": "private, max-age=60",
      Vary: "Accept, x-gxt-token",
    });
  },

  async "any other request gets a refusal of the shape that Otoroshi heeds"(json) {
    const token = tokenFor();
    for (const [input, cause, status = 401] of [
      [requestContext({}), /header x-gxt-token is missing/],
      [requestContext({ token, uri: "/buy?x=2" }), /^wrong request/],
      [requestContext({ token, body: "more" }), /^wrong request/],
      [requestContext({ body: token }), /^wrong request/],
      [requestContext({ token: tokenFor({ sealed: true, body: "a" }) }), /^wrong request/],
      [requestContext({ body: tokenFor({ sealed: true }) }), /empty sealed body/],
      [requestContext({ token: tokenFor({}, stranger) }), /^wrong sender/],
      [requestContext({ token: tokenFor({ now: 1_700_000_000 }) }), /^expired/],
      [requestContext({ token: "gxm:".padEnd(9000, "2") }), /over 8 kB/],
      [{ ...requestContext({ token }), request_body_bytes: undefined }, /request_body_bytes/],
      ["not JSON", /^json error/],
      [requestContext({ token, body: randomText(400_000) }), /^too large/, 413],
    ])
      assertRefusal(await json("otoroshi_transform_request", input), status, cause);
    await refuses(
      json("otoroshi_validate", requestContext({ token })),
      "invalid request: otoroshi_validate is no transformer",
    );
    for (const size of [400_000, 1_500_000])
      await refuses(json("otoroshi_validate", requestContext({ token, body: randomText(size) })), "too large");
    const { result, error } = await json("otoroshi_validate", { request: { headers: { a: " ".repeat(1 << 20) } } });
    assert.deepEqual([result, error.status], [false, 401]);
  },

  async "a sealed request is opened, and its response is sealed or withheld"(json) {
    const token = tokenFor({ sealed: true, body: "grüße" });
    const input = requestContext({ body: token });
    const { headers, body_str, attrs } = await json("otoroshi_transform_request", input);
    assert.deepEqual([body_str, headers["Content-Length"], headers["content-length"]], ["grüße", "7", undefined]);
    assert.equal(attrs.set["otoroshi.core.ElCtx"].kept, "yes");

    const respond = (status, body, shared = attrs.set) =>
      json("otoroshi_transform_response", {
        request: input.request,
        otoroshi_response: { status, headers: { "Set-Cookie": "secret" } },
        response_body_bytes: signed(body),
        attrs: shared,
      });
    for (const body of ["dänke", undefined, randomText(30_000)]) {
      const sealed = await respond(201, body);
      assert.deepEqual(openResponse(seller.key, gateway.card, verify(token).id, sealed.body_str), {
        status: 201,
        body: body ?? "",
      });
      assert.deepEqual(
        [
          sealed.status,
          sealed.headers["Cache-Control"],
          sealed.headers["Content-Length"],
          sealed.headers["Set-Cookie"],
        ],
        [201, "no-store", String(sealed.body_str.length), undefined],
      );
    }
    const empty = await respond(204);
    const inHeader = empty.headers["x-gxt-sealed"];
    assert.deepEqual(empty, {
      status: 204,
      cookies: [],
      headers: { "Cache-Control": "no-store", "x-gxt-sealed": inHeader },
    });
    assert.deepEqual(openResponse(seller.key, gateway.card, verify(token).id, inHeader), { status: 204, body: "" });
    assert.deepEqual((await respond(200, "a")).cookies, []);
    for (const args of [
      [200, Buffer.of(255)],
      [200, randomText(40_000)],
      [200, randomText(400_000)],
      [204, "secret"],
      [200, "secret", {}],
    ])
      assertRefusal(await respond(...args), 502, /^(?!.*secret)/);
  },
};

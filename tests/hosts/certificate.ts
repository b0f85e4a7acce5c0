import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

const hex = (digits: string) => Buffer.from(digits, "hex");

function der(tag: number, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  const size = content.length;
  const length = size < 128 ? [size] : size < 256 ? [0x81, size] : [0x82, size >> 8, size & 255];
  return Buffer.concat([Buffer.from([tag, ...length]), content]);
}

const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
const oid = (digits: string) => der(0x06, hex(digits));
const time = (at: number) => der(0x18, Buffer.from(new Date(at).toISOString().replace(/[-:T]|\.\d+/g, "")));

/** A self-signed certificate for localhost and 127.0.0.1, valid for a day. Node can read one, but not write one. */
export function makeCertificate(): { key: string; cert: string } {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const day = 24 * 60 * 60 * 1000;
  const ecdsaWithSha256 = sequence(oid("2a8648ce3d040302"));
  const name = sequence(der(0x31, sequence(oid("550403"), der(0x0c, Buffer.from("Starlace test")))));
  const hosts = sequence(der(0x82, Buffer.from("localhost")), der(0x87, Buffer.from([127, 0, 0, 1])));
  const version3 = der(0xa0, der(0x02, hex("02")));
  const serial = der(0x02, hex("01"));
  const validity = sequence(time(Date.now() - day), time(Date.now() + day));
  const subjectKey = publicKey.export({ type: "spki", format: "der" });
  const extensions = der(0xa3, sequence(sequence(oid("551d11"), der(0x04, hosts))));
  const body = sequence(version3, serial, ecdsaWithSha256, name, validity, name, subjectKey, extensions);
  const signature = der(0x03, hex("00"), sign("sha256", body, privateKey));
  return {
    key: `${privateKey.export({ type: "pkcs8", format: "pem" })}`,
    cert: new X509Certificate(sequence(body, ecdsaWithSha256, signature)).toString(),
  };
}

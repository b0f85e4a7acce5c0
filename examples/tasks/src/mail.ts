import { MemoryRateLimitStore } from "starlace";
import { limitStore } from "./resources.ts";
import { mailFrom, smtpUrl } from "./settings.ts";

const MAILS_AN_HOUR = 5;

const counts = limitStore ?? new MemoryRateLimitStore();

/** Whether another mail of this kind may go to an address, so that nobody can flood an inbox through the site. */
export async function mayMail(kind: string, to: string): Promise<boolean> {
  return (await counts.increment(`mail:${kind}:${to}`, 3600)).count <= MAILS_AN_HOUR;
}

/** Sends to `SMTP_URL`, and without that prints the mail. */
export async function sendMail(to: string, subject: string, text: string): Promise<void> {
  const { createTransport } = await import("nodemailer");
  const url = smtpUrl.reveal();
  const mail = { from: mailFrom, to: { name: "", address: to }, subject, text };
  if (url) return void (await createTransport(url).sendMail(mail));
  const { envelope } = await createTransport({ jsonTransport: true }).sendMail(mail);
  console.log(`Mail to ${envelope.to}: ${subject}\n${text}`);
}

import { z } from "zod";

export const MAX_ATTACHMENT_SIZE = 10_000_000;

/** PostgreSQL's text cannot hold NUL. */
export const text = (most: number) =>
  z
    .string()
    .trim()
    .max(most, `Use at most ${most} characters.`)
    .refine((value) => !value.includes("\0"), "Remove the NUL character.");

const title = text(200).min(1, "Give the task a title.");
const notes = text(5000);
const priority = z.enum(["low", "normal", "high"]);
export const password = z.string().min(1, "Enter your password.");
export const newPassword = z.string().min(12, "Use at least 12 characters.").max(1000, "Use at most 1,000 characters.");
export const email = text(254).toLowerCase().regex(z.regexes.html5Email, "Enter an address such as ada@example.com.");
export const code = text(50).min(1, "Enter the code.");

export const NewTask = z.object({
  title,
  notes: notes.default(""),
  priority: priority.default("normal"),
  done: z.boolean().default(false),
});
export const TaskChanges = z.strictObject({ title, notes, priority, done: z.boolean() }).partial();
export const TaskFilter = z.object({
  done: z.boolean().optional(),
  priority: z.array(priority).optional().describe("Any of these"),
  search: text(200).optional().describe("Text in the title or the notes"),
  before: z.int().optional().describe("Only tasks with a lower id: the next page"),
  limit: z.int().min(1).max(200).default(50),
});
export const Upload = z.object({
  file: z.file("Choose a file.").max(MAX_ATTACHMENT_SIZE, "Choose a file of at most 10 MB."),
});

export const Attachment = z.object({ id: z.int(), filename: z.string(), size: z.int() }).meta({ id: "Attachment" });
export const Task = z
  .object({
    id: z.int(),
    title: z.string(),
    notes: z.string(),
    priority,
    done: z.boolean(),
    createdAt: z.string().meta({ format: "date-time" }),
    attachments: z.array(Attachment),
  })
  .meta({ id: "Task" });

export const Registration = z.object({
  username: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^[a-zA-Z0-9._-]{2,32}$/, "Use 2 to 32 letters, digits, dots, dashes or underscores."),
  password: newPassword,
  email: email.optional().describe("Gets a link to confirm it. With a confirmed address, a password can be reset"),
});
export const username = text(100).min(1, "Enter your username.");
export const RoleChange = z.object({ role: z.enum(["member", "admin"]) });
export const TokenRequest = z.object({
  username,
  password,
  code: code.optional().describe("Needed with two-factor authentication"),
  name: text(100).default("API"),
});

export const Profile = z
  .object({ id: z.int(), username: z.string(), role: RoleChange.shape.role })
  .meta({ id: "User" });
export const IssuedToken = z.object({ id: z.int(), token: z.string() });

const Problem = z.object({ detail: z.string() }).meta({ id: "Problem" });
/** An entry of `responses` for an error, in the shape that views/errors.ts gives it. */
export const problem = (description: string) => ({ description, schema: Problem });

export type Task = z.output<typeof Task>;
export type Attachment = z.output<typeof Attachment>;
export type NewTask = z.output<typeof NewTask>;
export type TaskFilter = z.output<typeof TaskFilter>;
export type Registration = z.output<typeof Registration>;
export type Profile = z.output<typeof Profile>;
export type IssuedToken = z.output<typeof IssuedToken>;

import type { Generated, Selectable } from "kysely";

export type Role = "member" | "admin";

/** Times are ISO 8601 text, and booleans 0 or 1, so that SQLite and PostgreSQL hold the same values. */
export interface Tables {
  users: {
    id: Generated<number>;
    username: string;
    /** Empty for an account that came through the provider. */
    password_hash: string;
    role: Role;
    totp_secret: string | null;
    /** The confirmed address, in lower case. */
    email: string | null;
    /** An address that waits for its link to be opened. */
    new_email: string | null;
  };
  identities: { issuer: string; subject: string; user_id: number; label: string };
  api_tokens: { id: Generated<number>; user_id: number; name: string; hash: string; created_at: string };
  tasks: {
    id: Generated<number>;
    user_id: number;
    title: string;
    notes: string;
    priority: "low" | "normal" | "high";
    done: number;
    created_at: string;
  };
  attachments: { id: Generated<number>; task_id: number; filename: string; size: number; content: Uint8Array };
}

export type Account = Selectable<Tables["users"]>;

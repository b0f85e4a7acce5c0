import type { Generated, Selectable } from "kysely";

export type Role = "member" | "admin";

/** Times are ISO 8601 text, and booleans 0 or 1, so that SQLite and PostgreSQL hold the same values. */
export interface Tables {
  users: {
    id: Generated<number>;
    username: string;
    password_hash: string;
    role: Role;
    totp_secret: string | null;
  };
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

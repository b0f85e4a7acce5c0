import { z } from "zod";

export const task = z.object({
  title: z.string().min(1).max(200),
  notes: z.string().max(2000),
  priority: z.number().int().min(1).max(5),
  done: z.boolean(),
  tags: z.array(z.string()).max(10),
});

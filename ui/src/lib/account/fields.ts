// Which field of an account form each error is about.

import type { FailureCode } from "../generated/types";

export const accountFields = {
  malformed_name: "name",
  malformed_email: "email",
  email_taken: "email",
  master_password_length: "password",
  wrong_credentials: "password",
  malformed_server: "server",
  insecure_server: "server",
  untrusted_server: "server",
  unreachable: "server",
  unexpected_answer: "server",
} as const satisfies Partial<Record<FailureCode, string>>;

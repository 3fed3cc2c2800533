// Which field of an account form each error is about.

import type { FailureCode } from "../generated/types";

type Fields = Partial<Record<FailureCode, string>>;

export const codeFields = {
  malformed_code: "code",
  wrong_code: "code",
  code_expired: "code",
} as const satisfies Fields;

export const kitFields = {
  malformed_kit: "kit",
  wrong_kit: "kit",
  no_kit: "kit",
} as const satisfies Fields;

export const accountFields = {
  malformed_name: "name",
  malformed_email: "email",
  email_taken: "email",
  master_password_length: "password",
  wrong_credentials: "password",
  wrong_password: "password",
  malformed_server: "server",
  insecure_server: "server",
  untrusted_server: "server",
  unreachable: "server",
  unexpected_answer: "server",
} as const satisfies Fields;

export const secondFields = {
  second_factor_needed: "secondFactor",
  wrong_second_factor: "secondFactor",
} as const;

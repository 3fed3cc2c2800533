// How the account's pages put the server's facts into a line.

import { dated, inLanguage, t } from "$lib/i18n/index.svelte";
import type { Scope } from "$lib/generated/types";

export const when = (time: string): string => dated(Date.parse(time));

export const lastUse = (time: string | null): string =>
  time ? t("devices.lastUsed", { time: when(time) }) : t("access.unused");

export const line = (...parts: (string | null)[]): string => parts.filter(Boolean).join(" · ");

export const allowing = (scopes: Scope[]): string => line(...scopes.map(inLanguage));

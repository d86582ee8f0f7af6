// What the tests of both browsers open.

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

assert(process.env.LUAREQ_PAGES, "run these with `cargo test -p luareq-reports -- --ignored`");

export const urlOf = (name) => pathToFileURL(join(process.env.LUAREQ_PAGES, `${name}.html`)).href;

/** Each view of the page "sample". */
export const EVERY_VIEW = [
  "#cases",
  "#target?name=port",
  "#case?id=search/not-found&target=port",
  "#case?id=c/hyphen",
  "#changes",
  "#versions",
  "#clauses",
  "#clause?id=require.data",
  "#errata",
  "#",
];

import { coverage } from "./coverage.js";
import { cut } from "./cut.js";
import type { Family } from "./family.js";
import { incidentEdges } from "./incident-edges.js";
import { influence } from "./influence.js";
import { logDet } from "./log-det.js";
import { modular } from "./modular.js";
import { naeClauses } from "./nae-clauses.js";
import { sum } from "./sum.js";
import { table } from "./table.js";

export const FAMILIES: readonly Family[] = [
  table,
  modular,
  coverage,
  incidentEdges,
  cut,
  naeClauses,
  influence,
  logDet,
  sum,
];

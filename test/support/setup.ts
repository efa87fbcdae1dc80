import fc from "fast-check";
import { runs } from "./runs.js";

fc.configureGlobal({ seed: 5, ...runs(60) });

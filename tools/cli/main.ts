#!/usr/bin/env node
// The entry point of the command line. The commands that read fonts get their reader started first of all,
// since it takes as long to start as the rest of this process does.

import { startReaderEarly } from "../commands/start-early.js";

startReaderEarly(process.argv[2]);
await import("./program.js");

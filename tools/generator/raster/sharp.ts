// The image library, which is loaded only for the builds that need it.

import type Sharp from "sharp";
import { onDemand } from "../../../src/portable/host.js";

export const sharp = onDemand<typeof Sharp>("sharp");

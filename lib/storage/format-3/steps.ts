import type { UpgradeStep } from "../schema";
import { gatherFacts } from "./gather-facts";
import { moveTicks } from "./move-ticks";

/** In order. The facts come first, as they are read from the stores of format 2. */
export const FORMAT_3_STEPS: UpgradeStep[] = [gatherFacts, moveTicks];

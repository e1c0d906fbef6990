import type { UpgradeStep } from "../schema";
import { gatherFacts } from "./gather-facts";
import { moveLookUps } from "./move-look-ups";
import { moveTicks } from "./move-ticks";

/** In order. The facts come first, as they are read from the stores of format 2. */
export const FORMAT_3_STEPS: UpgradeStep[] = [gatherFacts, moveLookUps, moveTicks];

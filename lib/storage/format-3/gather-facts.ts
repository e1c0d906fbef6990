import type { UpgradeStep } from "../schema";

export const gatherFacts: UpgradeStep = (db) => {
  db.createObjectStore("memberFacts");
  db.createObjectStore("factBuckets");
};

import { LookUpPage } from "~demo/drive/look-up";
import { makeCreators } from "~demo/site";

import { longId } from "../../support/sheets";
import { startWorld } from "./world";

export const creators = makeCreators(12).map((creator, index) => ({
  ...creator,
  id: longId(index),
}));

export async function startLookUp({ isLoggedIn = true, ...options } = {}) {
  const world = await startWorld({ creators, ...options });
  const asked = (kind) =>
    world.site.requests
      .filter((request) => request.kind === kind)
      .map(({ authorId, keyword }) => authorId ?? keyword);
  const lookUp = await LookUpPage.visit(world.browser);
  if (isLoggedIn) await lookUp.logIn();
  return { ...world, asked, lookUp };
}

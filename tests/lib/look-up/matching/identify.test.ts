import { describe, expect, test } from "vitest";
import { Random } from "~demo/site/data/random";
import { identify } from "~lib/look-up/matching/identify";
import { isSameName, spellingsOf } from "~lib/look-up/matching/names";
import { account, directoryOf } from "./directory";

const meant = account(1, "小满的厨房");
const twin = account(2, "小满的厨房");
const imitator = account(3, "小满的厨房官方");
const strangers = Array.from({ length: 20 }, (_, index) => account(41 + index, `路人${index}`));
const name = meant.name;
const rounded = "7.1E+18";

const matched = (method, { id } = meant) => ({ status: "matched", id, method });
const uncertain = (reason, ...accounts) => ({
  status: "uncertain",
  reason,
  candidates: accounts.map(({ id }) => ({ id })),
});
const NOT_FOUND = { status: "notFound" };

test.each([
  ["a nickname behind a near miss", { name }, [imitator, meant], matched("name")],
  ["namesakes", { name }, [imitator, meant, twin], uncertain("namesakes", meant, twin, imitator)],
  ["a near name", { name }, [imitator, ...strangers], uncertain("nearName", imitator)],
  ["a general list", { name }, strangers, NOT_FOUND],
  ["twice the followers", { name, followers: 200_000 }, [meant], matched("name")],
  ["more than twice", { name, followers: 200_001 }, [meant], uncertain("followers", meant)],
  ["under half", { name, followers: 49_999 }, [meant], uncertain("followers", meant)],
  [
    "namesakes, of whom one has the followers",
    { name, followers: 100_000 },
    [{ ...twin, followers: 900 }, meant],
    uncertain("namesakes", meant, twin),
  ],
  ["a number in other case", { douyinNumber: "dY111111" }, [twin, meant], matched("douyinNumber")],
  [
    "a given number",
    { douyinNumber: "123456" },
    [{ ...meant, shortId: "123456" }],
    matched("douyinNumber"),
  ],
  [
    "two digits swapped",
    { douyinNumber: "123456" },
    [{ ...meant, shortId: "124356" }],
    uncertain("douyinNumber", meant),
  ],
  ["a general list for a number", { douyinNumber: "80808080" }, strangers, NOT_FOUND],
  [
    "a number under a new nickname",
    { douyinNumber: meant.uniqueId, name: "旧名字" },
    [meant],
    matched("douyinNumber"),
  ],
  ["another number", { douyinNumber: "other", name }, [meant], uncertain("douyinNumber", meant)],
  [
    "a homepage among namesakes",
    { secUid: meant.secUid, name },
    [twin, meant],
    matched("homepage"),
  ],
  ["another homepage", { secUid: twin.secUid, name }, [meant], uncertain("homepage", meant)],
  [
    "one's number and another's homepage",
    { douyinNumber: meant.uniqueId, secUid: twin.secUid },
    [meant],
    uncertain("homepage", meant),
  ],
  ["a UID among namesakes", { uid: meant.uid, name }, [twin, meant], matched("name")],
  ["another UID", { uid: twin.uid, name }, [meant], uncertain("uid", meant)],
  [
    "a rewritten id among namesakes",
    { rewrittenId: rounded, name },
    [account(8, name), meant],
    matched("name"),
  ],
  [
    "a hit that does not round to the id",
    { rewrittenId: "7.9E+18", name },
    [imitator, meant],
    uncertain("rewrittenId", meant),
  ],
  ["an id that the site does not know", { id: twin.id, name }, [meant], uncertain("id", meant)],
  [
    "a word that is a nickname",
    { douyinNumber: "papi99", mayBeName: true },
    [{ ...meant, name: "papi99" }],
    matched("name"),
  ],
  [
    "a word that is one's nickname and another's number",
    { douyinNumber: "papi99", mayBeName: true },
    [
      { ...twin, name: "papi99" },
      { ...meant, uniqueId: "papi99" },
    ],
    matched("douyinNumber"),
  ],
  [
    "a plain word that is one's nickname and another's number",
    { douyinNumber: "Lisa", mayBeName: true },
    [
      { ...twin, name: "Lisa" },
      { ...meant, uniqueId: "lisa" },
    ],
    uncertain("nameOrNumber", twin, meant),
  ],
  [
    "a profile without the number",
    { douyinNumber: meant.uniqueId },
    [{ ...meant, uniqueId: undefined }],
    uncertain("unchecked", meant),
  ],
])("%s", async (_, clues, hits, match) => {
  expect(
    await identify(
      clues,
      directoryOf(() => hits),
    ),
  ).toMatchObject(match);
});

describe("what is asked", () => {
  test("a nickname needs no profile, and a general list no more than three", async () => {
    const site = directoryOf(() => strangers);
    await identify({ name }, site);
    expect(site.checked).toEqual([]);
    await identify({ douyinNumber: "80808080" }, site);
    expect([site.searched, site.checked.length]).toEqual([[name, "80808080"], 3]);
  });

  test("a number that finds nobody falls back on the nickname", async () => {
    const site = directoryOf((keyword) => (keyword === name ? [twin, meant] : []));
    const match = await identify({ douyinNumber: meant.uniqueId, name }, site);
    expect([match, site.searched]).toEqual([matched("douyinNumber"), [meant.uniqueId, name]]);
  });

  test("a nickname is also tried as written, and in another spelling if a search can be spared", async () => {
    const [frugal, generous] = [false, true].map((can) =>
      directoryOf(() => [], { canSpareSearch: () => can }),
    );
    for (const site of [frugal, generous]) await identify({ name: "小满 Big Cook" }, site);
    expect(frugal.searched).toEqual(["小满Big Cook", "小满 Big Cook"]);
    expect(generous.searched).toEqual([...frugal.searched, "小满BigCook"]);
  });

  test("a homepage is the keyword when it stands alone, or when a search can be spared", async () => {
    const find = (keyword) => (keyword.endsWith(`/user/${meant.secUid}`) ? [meant] : []);
    const { secUid } = meant;
    const renamed = { secUid, name: "旧名字" };
    const generous = directoryOf(find, { canSpareSearch: () => true });
    expect(await identify({ secUid }, directoryOf(find))).toEqual(matched("homepage"));
    expect(await identify(renamed, directoryOf(find))).toEqual(NOT_FOUND);
    expect(await identify(renamed, generous)).toEqual(matched("homepage"));
  });

  test("a failed search or check is a failure, and a missing endpoint leaves the choice", async () => {
    const clues = { douyinNumber: meant.uniqueId, name };
    const failing = (part, failure) =>
      identify(
        clues,
        directoryOf(() => [meant], { [part]: async () => ({ failure }) }),
      );
    expect(await failing("search", "tierLimit")).toEqual({
      status: "failed",
      failure: "tierLimit",
    });
    expect(await failing("profile", "timeout")).toEqual({ status: "failed", failure: "timeout" });
    expect(await failing("profile", "gone")).toMatchObject(uncertain("unchecked", meant));
  });
});

test("width, spaces and invisible characters change neither the match nor the first keyword", () => {
  const random = new Random(7);
  const fillers = ["", "", " ", "\u3000", "\u200b", "\u200d", "\ufeff", "\u00a0", "\u3164"];
  for (let round = 0; round < 300; round++) {
    const plain = Array.from(
      { length: 4 },
      () => random.pick([..."小满厨房"]) + random.pick([..."Aa7满"]),
    ).join("");
    const widen = (character) =>
      character < "~" && random.next() < 0.5
        ? String.fromCharCode(character.charCodeAt(0) + 0xfee0)
        : character;
    const written = [...plain].map((character) => random.pick(fillers) + widen(character)).join("");
    expect(isSameName(written, plain)).toBe(true);
    expect(spellingsOf(written)[0]).toBe(plain);
  }
  expect([isSameName("Amy", "amy"), isSameName("小满🌸", "小满"), isSameName(" ", "")]).toEqual([
    false,
    false,
    false,
  ]);
  expect(spellingsOf("👩‍🍳小满❤️")[0]).toBe("👩‍🍳小满❤️");
});

test("whatever the search brings, true clues never match another creator", async () => {
  const random = new Random(11);
  const sometimes = (odds, value) => (random.next() < odds ? value : undefined);
  const statuses = new Set();
  for (let round = 0; round < 3000; round++) {
    const everyone = Array.from({ length: 8 }, (_, index) =>
      account(11 + index, random.pick(["小满", "小满呀", "阿橙", "阿 橙", "青禾", `独${index}`]), {
        followers: random.pick([undefined, 1e4, 1e5, 1e6]),
      }),
    );
    const [wanted] = everyone;
    const clues = {
      name: sometimes(0.7, wanted.name),
      douyinNumber: sometimes(0.4, wanted.uniqueId),
      secUid: sometimes(0.3, wanted.secUid),
      uid: sometimes(0.2, wanted.uid),
      followers: sometimes(0.5, wanted.followers),
    };
    const hasSign = clues.douyinNumber || clues.secUid || clues.uid;
    // By a nickname alone, nobody can tell an absent creator from their namesake.
    const isAbsent = hasSign && random.next() < 0.3;
    const onSite = everyone.slice(isAbsent ? 1 : 0).map((each) => ({
      ...each,
      uid: sometimes(0.8, each.uid),
      uniqueId: sometimes(0.8, each.uniqueId),
      secUid: sometimes(0.8, each.secUid),
    }));
    const site = directoryOf((keyword) =>
      onSite
        .filter((each) => isSameName(each.name, keyword) || random.next() < 0.4)
        .toSorted(() => random.next() - 0.5),
    );
    const match = await identify(clues, site);
    statuses.add(match.status);
    if (match.status === "matched") expect(match.id).toBe(wanted.id);
    if (match.status === "uncertain") expect(match.candidates).not.toEqual([]);
    expect(new Set(site.checked).size).toBe(site.checked.length);
    expect(new Set(site.searched).size).toBe(site.searched.length);
  }
  expect(statuses).toEqual(new Set(["matched", "uncertain", "notFound"]));
});

import { expect, test } from "vitest";

import { rowOfMember, toMember } from "~lib/library/members";
import { describeLackingRates } from "~ui/workbench/shortlists/describe-lacking-rates";

import { candidate } from "../../support/fixtures";

const members = [
  candidate(1),
  candidate(2, { period: 90 }),
  candidate(3, { result: undefined }),
].map(toMember);
const describeFor = (some, period) =>
  describeLackingRates({ rows: some.map((member) => rowOfMember(member, period)) }, some);

test("a list that mixes periods says where the rates of the other one are", () => {
  expect(describeFor(members, 30)).toMatch(/^2 位还没有近30天.*其中 1 位有近90天的.*统计周期/);
  expect(describeFor(members, 90)).toMatch(/^2 位还没有近90天.*其中 1 位有近30天的/);
});

test("it promises no rates that nobody has", () => {
  expect(describeFor(members.slice(2), 30)).not.toContain("近90天");
  expect(describeFor(members.slice(0, 1), 30)).toBeUndefined();
});

import { expect, test } from "@playwright/test";
import { Conversation, NoReply, Refusal } from "../src/console/Conversation";

let conversation: Conversation;
let sent: string[];
let unasked: string[];

test.beforeEach(async () => {
  [sent, unasked] = [[], []];
  const note = (text: string) => void unasked.push(text);
  conversation = new Conversation((text) => sent.push(text), { heard: () => undefined, announced: note, streamed: note, lostStep: note });
  const version = conversation.greet();
  conversation.hear("ytes free\r\nok\r\n\b\b  \b\bversion\r\nNanoBms 0.1.0\r\nok\r\nversion\r\n");
  expect(await version).toBe("NanoBms 0.1.0");
  const again = conversation.ask("version");
  conversation.hear("version\r\nNanoBms 0.1.0\r\nok\r\n");
  await again;
  sent = [];
});

test.afterEach(() => conversation.close("the test is over"));

test("a reply is the same however its bytes are cut, and whatever comes before it", async () => {
  const text = "1.00,12.1,0.5\r\n# slot 2 removed\r\nsave\r\nok\r\nfaults\r\nfaults: none\r\nok\r\n";
  for (let size = 1; size <= text.length; size++) {
    unasked = [];
    const reply = conversation.ask("faults");
    for (let at = 0; at < text.length; at += size) {
      conversation.hear(text.slice(at, at + size));
    }

    expect(await reply).toEqual(["faults: none"]);
    expect(unasked).toEqual(["1.00,12.1,0.5", "slot 2 removed"]);
  }
});

test("advice on a label is part of the reply", async () => {
  const reply = conversation.ask("set m1.cells 4");
  conversation.hear(
    "# slot 1 inserted\r\nset m1.cells 4\r\n# slot 1: 4s nmc will be charged to 16.60 V\r\n# warning: it fits others\r\nok\r\n",
  );
  expect(await reply).toHaveLength(2);
  expect(unasked).toEqual(["slot 1 inserted"]);
});

test("commands go one at a time, and each gets its own end", async () => {
  const [first, second] = [conversation.ask("eject 9"), conversation.ask("clear")];
  expect(sent).toEqual(["eject 9\r"]);
  conversation.hear("eject 9\r\nerror: no slot 9\r\nclear\r\nok\r\n");
  await expect(first).rejects.toEqual(new Refusal("no slot 9"));
  expect(await second).toEqual([]);
});

test("it goes on when the echo is switched off", async () => {
  const replies = Promise.all([conversation.ask("set echo off"), conversation.ask("faults")]);
  conversation.hear("set echo off\r\nok\r\nfaults: none\r\nok\r\n");
  expect(await replies).toEqual([[], ["faults: none"]]);
});

test("a restart in mid-reply fails what waits, and sends none of it later", async () => {
  const replies = Promise.allSettled([conversation.ask("dump"), conversation.ask("save")]);
  conversation.hear("dump\r\nset m1.capacity_ah 2\r\n# NanoBms 0.1.0; type 'help'\r\n");
  expect((await replies).map((reply) => reply.status)).toEqual(["rejected", "rejected"]);
  expect([sent, unasked]).toEqual([["dump\r"], ["restarted"]]);
});

test("a reply that lost bytes is not passed on", async () => {
  const reply = conversation.ask("dump");
  conversation.hear("dump\r\nset m1.capacity_ah 2\uFFFD\r\nok\r\n");
  await expect(reply).rejects.toBeInstanceOf(NoReply);
});

test("a value cannot hold a second command", () => {
  conversation.ask("set m1.min_c \u22125\rdefaults\x03").catch(() => undefined);
  expect(sent).toEqual(["set m1.min_c -5 defaults?\r"]);
});

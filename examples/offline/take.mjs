// Fetches a plan, gives the test in the terminal with no network, then uploads the path and prints the ended session.
//   OGIVE_KEY=... node take.mjs http://localhost:8080 BANK TEST EXAMINEE
import { createInterface } from "node:readline";
import { Walker } from "./walker.mjs";

const [server, bank, test, examinee] = process.argv.slice(2);
if (!examinee) fail("Usage: OGIVE_KEY=... node take.mjs HTTP_ADDRESS BANK TEST EXAMINEE");

const session = await post("sessions", { examinee, offline: true });
const walker = new Walker(session.plan);

ask();
for await (const line of createInterface({ input: process.stdin })) {
  try {
    if (line.trim() === "s") walker.skip();
    else walker.answer(Number.parseInt(line, 10));
  } catch (refusal) {
    console.error(refusal.message);
  }

  if (!walker.item) break;
  ask();
}

process.stdin.destroy();
console.log(JSON.stringify(await post(`sessions/${session.id}:upload`, { answers: walker.answers }), null, 2));

function ask() {
  process.stderr.write(`${JSON.stringify(walker.item.id)} (${walker.item.codes.join(", ")}${walker.canSkip ? ", s to skip" : ""}): `);
}

async function post(path, body) {
  const response = await fetch(`${server}/v1/banks/${bank}/tests/${test}/${path}`, {
    method: "POST",
    headers: { authorization: `Bearer ${process.env.OGIVE_KEY}`, "content-type": "application/json" },
    body: JSON.stringify(body),
  }).catch((error) => fail(`${server} cannot be reached: ${error.cause?.message ?? error.message}`));
  return response.ok ? response.json() : fail(await response.text());
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

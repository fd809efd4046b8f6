// Walks many plans to their end by seeded answers and skips, uploads each path, and prints the stop reasons.
import { Walker } from "../../../examples/offline/walker.mjs";

const [sessions, count] = process.argv.slice(2);
let state = 1;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;

async function post(url, body) {
  const headers = { authorization: `Bearer ${process.env.OGIVE_KEY}`, "content-type": "application/json" };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

const reasons = [];
for (let walk = 0; walk < Number(count); walk++) {
  const { id, plan } = await post(sessions, { examinee: `walker ${walk}`, offline: true });
  const lean = Math.exp(4 * random() - 2);

  // Resuming at every step checks that too.
  let walker = new Walker(plan);
  for (; walker.item; walker = new Walker(plan, JSON.parse(JSON.stringify(walker.answers)))) {
    const { codes } = walker.item;
    if (random() < 0.15 && walker.canSkip) walker.skip();
    else walker.answer(codes[Math.floor(random() ** lean * codes.length)]);
  }

  reasons.push((await post(`${sessions}/${id}:upload`, { answers: walker.answers })).stopReason);
}

console.log(JSON.stringify(reasons));

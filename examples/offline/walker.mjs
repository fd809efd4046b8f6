// Walks an offline plan. It has no dependencies and uses no network, so it runs in a browser, a phone app or Node.
// The plan is a session's `plan` as the HTTP API returns it, where a zero or an empty list may be left out.
export class Walker {
  #stages;
  #pretests;
  #skipPolicy;
  #skipsLeft;
  #used = new Set();
  #scored = 0;
  #stage;
  #stageScored;
  #rung;
  #lastMove;

  /** What to upload: `{ item, response }` for each step, with no response for a skip. */
  answers = [];

  /** To resume after the app was closed, pass the answers that were saved. */
  constructor(plan, answers = []) {
    this.#stages = [...plan.stages];
    this.#pretests = [...(plan.pretests ?? [])];
    this.#skipPolicy = plan.skipPolicy;
    this.#skipsLeft = { SKIP_POLICY_REPLACE: plan.maxSkips ?? 0, SKIP_POLICY_WRONG: Infinity }[plan.skipPolicy] ?? 0;
    this.#startNextStage();
    answers.forEach(({ response }) => (response === undefined ? this.skip() : this.answer(response)));
  }

  /** The item to ask, as `{ id, codes }`, or undefined once the test is over. */
  get item() {
    return this.#pretestIsDue() ? this.#pretests[0].item : this.#stage && this.#firstUnused(this.#rung);
  }

  get canSkip() {
    return this.#skipsLeft > 0;
  }

  /** Records one of the item's codes. */
  answer(response) {
    const { id, codes } = this.#requireItem();
    if (!codes.includes(response)) throw new RangeError(`Item ${id} has no response ${response}. Give one of ${codes.join(", ")}.`);
    this.#record({ item: id, response }, Math.sign(2 * codes.indexOf(response) - (codes.length - 1)), true);
  }

  skip() {
    const { id } = this.#requireItem();
    if (!this.canSkip) throw new RangeError(`Item ${id} cannot be skipped. Answer it.`);
    const countsAsWrong = this.#skipPolicy === "SKIP_POLICY_WRONG";
    this.#skipsLeft--;
    this.#record({ item: id }, countsAsWrong ? -1 : 0, countsAsWrong);
  }

  #record(answer, move, isScored) {
    this.answers.push(answer);
    if (this.#pretestIsDue()) {
      this.#pretests.shift();
      return;
    }

    this.#used.add(answer.item);
    this.#scored += Number(isScored);
    this.#stageScored += Number(isScored);
    this.#lastMove = move || -this.#lastMove;
    do this.#rung += this.#lastMove;
    while (this.#stage.rungs[this.#rung] && !this.#firstUnused(this.#rung));
    if (this.#stageScored === this.#stage.length || !this.#stage.rungs[this.#rung]) this.#startNextStage();
  }

  #startNextStage() {
    this.#stage = this.#stages.shift();
    this.#rung = this.#stage?.start ?? 0;
    this.#stageScored = 0;
    this.#lastMove = -1;
  }

  #pretestIsDue() {
    return this.#pretests.length > 0 && (!this.#stage || (this.#pretests[0].after ?? 0) <= this.#scored);
  }

  #firstUnused(rung) {
    return this.#stage.rungs[rung].items.find((item) => !this.#used.has(item.id));
  }

  #requireItem() {
    if (!this.item) throw new RangeError("The test is over. Upload its answers.");
    return this.item;
  }
}

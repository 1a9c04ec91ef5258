// Nothing is lost: reloads, two tabs, session files, a blocked store, a cancelled or crashed worker.
import { SUB_PATH, download, expect, test } from "./fixtures.js";
import {
  WRONG_ABOUT_BIRDS, answer, answerAll, asked, button, choose, faulty, knowsBirds, question, recent,
} from "./steps.js";

/** Opens the penguins and gives one answer that settles nothing. Returns the second question. */
async function begin(page, site) {
  await page.goto(site.opening("examples/penguins.ofn"));
  await answer(page, "Not sure");
  return asked(page);
}

async function expectSecondQuestion(page, statements) {
  expect(await asked(page)).toEqual(statements);
  await expect(question(page)).toContainText("Question 2");
}

test("a reload resumes at the same question, and recent work is listed and deleted", async ({ page, site }) => {
  const second = await begin(page, site);
  await page.reload();
  await expectSecondQuestion(page, second);

  await button(page, "Open").click();
  await expect(recent(page)).toHaveText([/penguins.ofn.*1 answer/]);
  await button(page, "penguins.ofn").click();
  await expectSecondQuestion(page, second);
  await page.goBack();
  await button(page, "Delete penguins.ofn").click();
  await expect(recent(page)).toHaveCount(0);
});

test("two tabs on one run keep their own answers", async ({ page, context, site }) => {
  await begin(page, site);
  const other = await context.newPage();
  await other.goto(site.url);
  await button(other, "penguins.ofn").click();
  await answer(other, "Yes");
  await answer(page, "No");
  for (const [tab, choice] of [[page, "No"], [other, "Yes"]]) {
    await tab.reload();
    await expect(button(tab, `Answer 2: ${choice}`)).toHaveAttribute("aria-pressed", "true");
  }
});

test("a session file and a link each carry the run elsewhere", async ({ page, browser, site }) => {
  const second = await begin(page, site);
  await button(page, "Save").click();
  const file = await download(page, "Download session");
  await button(page, "Make a link").click();
  const link = await page.getByLabel("Link to copy").inputValue();

  const elsewhere = await browser.newPage();
  await elsewhere.goto(site.url);
  await choose(elsewhere, "Choose files", [file]);
  await expectSecondQuestion(elsewhere, second);
  await elsewhere.goto(link.slice(0, -100));
  await expect(elsewhere.getByRole("alert")).toBeVisible();
  await elsewhere.goto(link);
  await expectSecondQuestion(elsewhere, second);
  await elsewhere.close();
});

test("an open page does not hold up the deletion of its store, and saves again after it", async ({ page, site }) => {
  await begin(page, site);
  const deleted = await page.evaluate(async () => {
    const remove = ({ name }) => new Promise((done) => (indexedDB.deleteDatabase(name).onsuccess = () => done(name)));
    return Promise.all((await indexedDB.databases()).map(remove));
  });
  expect(deleted).toContain(`owlsleuth ${SUB_PATH}`);
  await answer(page, "Not sure");
  await page.reload();
  await expect(question(page)).toContainText("Question 3");
});

const BROKEN_STORES = {
  blocked: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("blocked", "SecurityError");
    };
  },
  full: () => {
    IDBObjectStore.prototype.put = function () {
      const request = this.get("");
      this.transaction.abort();
      return request;
    };
  },
};
for (const [state, breakStore] of Object.entries(BROKEN_STORES)) {
  test(`a ${state} store gives a warning, and work goes on`, async ({ page, site }) => {
    await page.addInitScript(breakStore);
    await begin(page, site);
    await expect(page.getByText("storage is full or blocked")).toBeVisible();
    await answerAll(page, knowsBirds);
    await expect(faulty(page)).toHaveText([WRONG_ABOUT_BIRDS]);
  });
}

test("a busy worker can be cancelled, and every answer is kept", async ({ page, site }) => {
  const second = await begin(page, site);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    self.onmessage = () => {
      for (;;);
    };
  });
  const closed = worker.waitForEvent("close", { timeout: 60_000 });
  await button(question(page), "Not sure").click();
  await button(page, "Cancel").click();
  await closed;
  await expect(page.getByRole("alert")).toContainText("Cancelled");
  await expectSecondQuestion(page, second);
  await button(page, "Try again").click();
  await expect(question(page)).toContainText("Question 3");
});

test("a crashed worker is restarted, and every answer is kept", async ({ page, site, mishaps }) => {
  const second = await begin(page, site);
  // A message that the worker cannot decode makes it panic.
  await page.workers()[0].evaluate(() => {
    const receive = self.onmessage;
    self.onmessage = () => receive(new MessageEvent("message", { data: new Uint8Array([255]) }));
  });
  await button(question(page), "Not sure").click();
  await expect(page.getByRole("alert")).toContainText("restarted");
  await expectSecondQuestion(page, second);
  await answerAll(page, knowsBirds);
  await expect(faulty(page)).toHaveText([WRONG_ABOUT_BIRDS]);
  expect(mishaps.splice(0).join()).toMatch(/panicked|unreachable/);
});

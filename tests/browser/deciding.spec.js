// Answering, changing one's mind, and what is learned from it.
import { download, expect, test } from "./fixtures.js";
import {
  WRONG_ABOUT_BIRDS, answer, answerAll, asked, button, changeSettings, faulty, isAsking, knowsBirds, openExample, question,
  region, result, tab,
} from "./steps.js";

const answers = (page) => region(page, "Your answers").getByRole("listitem");

test.beforeEach(async ({ page, site }) => {
  await page.goto(site.opening("examples/penguins.ofn"));
  await expect(question(page)).toBeVisible();
});

test("“Not sure” brings another question, and Undo the first again", async ({ page }) => {
  const first = await asked(page);
  await answer(page, "Not sure");
  expect(await asked(page)).not.toEqual(first);
  await button(page, "Undo").click();
  expect(await asked(page)).toEqual(first);
});

test("keys answer and undo, unless they are switched off", async ({ page }) => {
  for (const [key, choice] of [["y", "Yes"], ["n", "No"], ["s", "Not sure"]]) {
    await page.keyboard.press(key);
    await expect(button(page, `Answer 1: ${choice}`)).toHaveAttribute("aria-pressed", "true");
    await expect(page.locator(".step h2")).toBeFocused();
    await page.keyboard.press("u");
    await expect(question(page)).toContainText("Question 1");
  }
  await changeSettings(page, (dialog) => dialog.getByLabel("Answer with the keys").uncheck());
  await isAsking(page);
  await page.keyboard.press("y");
  await expect(question(page)).toContainText("Question 1");
});

test("a wrong answer can be changed, and any answer withdrawn", async ({ page }) => {
  const right = (await asked(page)).every(knowsBirds);
  await answer(page, right ? "No" : "Yes");
  await button(page, `Answer 1: ${right ? "Yes" : "No"}`).click();
  await answerAll(page, knowsBirds);
  await expect(faulty(page)).toHaveText([WRONG_ABOUT_BIRDS]);
  await result(page).getByText(/^It rests on \d+ answers?$/).click();
  await expect(result(page).locator("details[open] li").first()).toContainText(/Yes|No/);

  for (let left = await answers(page).count(); left > 0; left--) {
    await button(page, "Withdraw answer 1").click();
    await isAsking(page);
    await expect(answers(page)).toHaveCount(left - 1);
  }
  await expect(question(page)).toContainText("Question 1");
});

test("an answer that clashes with trusted axioms is shown with them", async ({ page }) => {
  await answer(page, "Yes");
  await tab(page, "Axioms");
  await button(page, "Trust penguins.ofn").click();
  await expect(region(page, "What can be blamed")).toContainText("10 of 10");
  await tab(page, "Debug");
  const clash = region(page, "Clash");
  await expect(clash).toContainText("These cannot all be right");
  await button(clash.getByRole("listitem").filter({ hasText: /\bbird SubClassOf:? 'flying animal'/ }), "Suspect it").click();
  await expect(faulty(page)).toHaveText([WRONG_ABOUT_BIRDS]);
});

test("a diagnosis can be accepted at once, and questioning taken up again", async ({ page }) => {
  await button(page, "Accept diagnosis D2").click();
  await expect(result(page)).toContainText("You accepted this diagnosis");
  await button(page, "Keep asking").click();
  await expect(question(page)).toBeVisible();
});

for (const strategy of ["Entropy", "Split in half", "Random"]) {
  test(`the strategy ${strategy} finds the fault`, async ({ page }) => {
    await changeSettings(page, async (dialog) => {
      await dialog.getByLabel("Strategy").selectOption(strategy);
      await dialog.getByLabel("Query search").selectOption("Exhaustive");
      await dialog.getByLabel("Acceptance threshold").fill("1");
    });
    await answerAll(page, knowsBirds);
    await expect(faulty(page)).toHaveText([WRONG_ABOUT_BIRDS]);
    await button(page, "Settings").click();
    await page.getByText("How questions are chosen").click();
    await expect(page.getByLabel("Strategy")).toHaveValue(strategy);
  });
}

test("a threshold stop says “most likely”, and questioning can go on", async ({ page }) => {
  await button(page, "Open").click();
  await openExample(page, "Two conflicts");
  await changeSettings(page, (dialog) => dialog.getByLabel("Acceptance threshold").fill("0.1"));
  // The best query and its mirror image tie. Either way, this answer leaves three diagnoses.
  await answer(page, (await asked(page)).join() === "M1 SubClassOf B" ? "Yes" : "No");
  await expect(result(page)).toContainText("most likely");
  await button(page, "Keep asking").click();
  await expect(question(page)).toBeVisible();
});

test("the statements of a question can be answered one by one", async ({ page }) => {
  await button(page, "Open").click();
  await openExample(page, "Two conflicts");
  while ((await asked(page)).length === 1) await answer(page, "Not sure");
  const [statements, before] = [(await asked(page)).length, await answers(page).count()];
  await button(page, "Answer one by one").click();
  await page.getByRole("radiogroup").first().getByLabel("Yes").check();
  await page.getByRole("radiogroup").last().getByLabel("No", { exact: true }).check();
  await button(page, "Send these answers").click();
  await expect(button(page, `Answer ${before + 1}: Yes`)).toHaveAttribute("aria-pressed", "true");
  await expect(button(page, `Answer ${before + statements}: No`)).toHaveAttribute("aria-pressed", "true");
});

test("a downloaded repair is learned from once, and can be forgotten", async ({ page }) => {
  await answerAll(page, knowsBirds);
  await download(page, "Download repaired ontology");
  await download(page, "Download repaired ontology");
  await page.reload();
  await button(page, "Settings").click();
  await expect(page.getByRole("dialog")).toContainText("From 1 repair.");
  await expect(page.getByRole("dialog").getByRole("rowheader", { name: "SubClassOf" })).toBeVisible();
  await button(page, "Forget it").click();
  await page.reload();
  await button(page, "Settings").click();
  await expect(page.getByRole("dialog")).toContainText("Nothing yet");
});

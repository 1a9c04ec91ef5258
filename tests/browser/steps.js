// What a person does on the page. `page` may also be the frame of an embedded debugger.
import { expect } from "@playwright/test";

export const region = (page, name) => page.getByRole("region", { name, exact: true });
export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const question = (page) => region(page, "Question");
export const result = (page) => region(page, "Result");
export const recent = (page) => region(page, "Recent work").getByRole("listitem");
export const keptOffline = (page) => page.evaluate(() => navigator.serviceWorker.ready.then(() => true));
export const tab = (page, name) => button(page.getByRole("navigation"), name).click();

/** The statements of the open question, in Manchester syntax. */
export async function asked(page) {
  await expect(question(page)).toBeVisible();
  return question(page).locator(".formal:not(.logic)").allTextContents();
}

/** Waits for the next step. True if it is a question. */
export async function isAsking(page) {
  await expect(question(page).or(result(page))).toBeVisible();
  return question(page).isVisible();
}

export async function answer(page, choice) {
  await button(question(page), choice).click();
  return isAsking(page);
}

/** Says yes where `holds` is true of every statement, until there is a result. Returns the number of questions. */
export async function answerAll(page, holds) {
  let questions = 0;
  for (; await isAsking(page); questions++) {
    await answer(page, (await asked(page)).every(holds) ? "Yes" : "No");
  }
  return questions;
}

/** What someone who knows birds says to a statement of the penguins example. */
export const knowsBirds = (statement) =>
  !/^(bird|seabird|penguin|'emperor penguin') SubClassOf:? 'flying animal'$/.test(statement);
export const WRONG_ABOUT_BIRDS = /^bird SubClassOf:? 'flying animal'$/;

export const faulty = (page) => result(page).locator(".faulty > li > .statement .formal");

export async function openExample(page, title) {
  await page.getByRole("button", { name: new RegExp(`^${title}`) }).and(page.locator(".lessons *")).click();
  await isAsking(page);
}

/** `files` are paths, or texts by name. */
export async function choose(page, label, files) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, label).click();
  const inMemory = ([name, text]) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });
  await (await chooser).setFiles(Array.isArray(files) ? files : Object.entries(files).map(inMemory));
}

export async function changeSettings(page, change) {
  await button(page, "Settings").click();
  const dialog = page.getByRole("dialog");
  for (const summary of await dialog.locator("summary").all()) await summary.click();
  await change(dialog);
  await button(dialog, "Apply").click();
  await expect(dialog).toBeHidden();
}

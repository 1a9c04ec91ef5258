// Understanding a fault, steering the search and mending the axiom.
import { readFileSync } from "node:fs";

import { contents, download, example, expect, ontology, owlsleuth, test } from "./fixtures.js";
import {
  WRONG_ABOUT_BIRDS, answer, answerAll, asked, button, changeSettings, choose, faulty, knowsBirds, openExample, question, region,
  result, tab,
} from "./steps.js";

test("root causes stand apart, and “Why?” gives a minimal explanation", async ({ page, site }) => {
  await page.goto(site.opening("examples/penguins.ofn"));
  const verdict = region(page, "Verdict");
  await expect(verdict.locator(".chips .name")).toHaveText(["penguin"]);
  await verdict.getByText("1 more is only a consequence").click();
  await expect(verdict).toContainText(/emperor penguin\s*through penguin/);

  await button(page, "Why can penguin have no members?").click();
  await button(page, "Axioms only").click();
  await expect(page.getByRole("dialog").locator(".statement")).toHaveCount(5);
  await page.keyboard.press("Escape");
  await expect(button(page, "Why can penguin have no members?")).toBeFocused();
});

test("the picture of conflicts and diagnoses shrinks with an answer", async ({ page, site }) => {
  await page.goto(site.opening("examples/penguins.ofn"));
  await page.getByText("How conflicts and diagnoses overlap").click();
  const columns = region(page, "Overlap").getByRole("columnheader", { name: /^D\d/ });
  await expect(columns).toHaveCount(5);
  await answer(page, "Yes");
  expect(await columns.count()).toBeLessThan(5);
});

test("names are labels in the chosen language, with their IRI and definition at hand", async ({ page, site }) => {
  const text = ontology(`SubClassOf(:A :B) DisjointClasses(:A :B)
    AnnotationAssertion(rdfs:label :A "owl"@en) AnnotationAssertion(rdfs:label :A "Eule"@de)
    AnnotationAssertion(rdfs:comment :A "A bird of the night.")`);
  await page.goto(site.opening(site.put("owls.ofn", text)));
  await button(question(page), "owl").click();
  await expect(page.getByRole("dialog")).toContainText("A bird of the night.");
  await expect(page.getByRole("dialog").getByRole("link")).toHaveAttribute("href", "http://example.org/test#A");
  await button(page, "Close").click();

  await changeSettings(page, async (dialog) => {
    await dialog.getByLabel("Language of labels").fill("de");
    await dialog.getByLabel("Show description-logic notation").check();
  });
  await expect(question(page).locator(".logic")).toContainText(/Eule.*⊑/);
});

test("an inference of a coherent ontology can be marked as wrong", async ({ page, site }) => {
  const text = ontology(`SubClassOf(:Whale :Swimmer) SubClassOf(:Fish :Animal)
    EquivalentClasses(:Fish ObjectSomeValuesFrom(:livesIn :Water)) EquivalentClasses(:Swimmer ObjectSomeValuesFrom(:livesIn :Water))`);
  await page.goto(site.opening(site.put("sea.ofn", text)));
  await button(page, "Browse the hierarchy").click();
  await page.getByText("Classes that turn out to be equivalent").click();
  await expect(region(page, "Equivalences")).toContainText(/Fish EquivalentTo:? Swimmer/);
  await button(page, "Subclasses of Animal").click();
  await page.getByRole("button", { name: /^Subclasses of (Fish|Swimmer)/ }).click();
  await page.getByRole("button", { name: /^Mark as wrong: .*whale/ }).click();
  await expect(region(page, "Verdict")).toContainText("1 test case fails");
});

test("axioms are searched, paged, trusted and weighted", async ({ page, site }) => {
  const filler = Array.from({ length: 60 }, (_, index) => `SubClassOf(:Filler${index} :Stuff)`).join("\n");
  const text = ontology(`${filler} SubClassOf(:Cat :Pet) SubClassOf(:Pet :Dog) DisjointClasses(:Cat :Dog) ClassAssertion(:Stuff :rug)`);
  await page.goto(site.opening(site.put("pets.ofn", text)));
  await tab(page, "Axioms");
  const list = region(page, "Axiom list");
  await button(list, "Next").click();
  await expect(list.getByRole("status").first()).toHaveText("26 to 50 of 64 axioms");

  const trusted = (count) => expect(region(page, "What can be blamed")).toContainText(`${count} of 64`);
  await button(page, "Trust all assertions").click();
  await trusted(1);
  await page.getByLabel("Search axioms").fill("filler");
  await button(page, "Trust all matches").click();
  await trusted(61);
  await page.getByLabel("Search axioms").fill("cat");
  await expect(list.getByRole("listitem")).toHaveCount(2);
  await list.getByRole("button", { name: /^Trusted: .*Disjoint/ }).click();
  await trusted(62);
  await list.getByLabel("Fault probability").fill("0.4");
  await page.keyboard.press("Enter");

  await tab(page, "Debug");
  await expect(region(page, "Possible causes").locator(".diagnoses > li")).toHaveText([/9\d%.*cat.*pet/, /pet.*dog/]);
});

test("test cases are typed with completion, checked, exported and imported", async ({ page, site }) => {
  await page.goto(site.opening("examples/penguins.ofn"));
  await tab(page, "Test cases");
  const editor = page.getByLabel("Statement in Manchester syntax");
  await editor.fill("albatross SubClassOf unicorn");
  await expect(page.getByRole("alert")).toBeVisible();
  await expect(page.locator("mark")).toHaveText("unicorn");
  await editor.fill("bird SubClassOf flyi");
  await expect(page.getByRole("option")).toHaveText([/^flying animal/]);
  await editor.press("Enter");
  await expect(editor).toHaveValue("bird SubClassOf 'flying animal' ");
  await button(page, "Must not follow").click();
  await expect(region(page, "Your test cases").locator(".tag")).toHaveText(["Fails"]);

  const exported = await download(page, "Export all");
  const diagnosed = JSON.parse(owlsleuth("diagnose", example("penguins.ofn"), "--not-entails", exported, "--json").stdout);
  expect(diagnosed.diagnoses).toHaveLength(1);

  await button(page, "Remove test case 1").click();
  await expect(region(page, "Your test cases")).toContainText("none yet");
  await choose(page, "Import: must follow", [exported]);
  await expect(region(page, "Your test cases").locator(".tag")).toHaveText(["Passes"]);
});

test("a suggested fix takes the faulty axiom's place", async ({ page, site }) => {
  await page.goto(site.url);
  await openExample(page, "The library");
  await tab(page, "Axioms");
  await button(page, "Trust library.ofn").click();
  await expect(region(page, "What can be blamed")).toContainText("6 of 6");
  await page.getByRole("button", { name: /^Trusted: .*book and film/ }).click();
  await tab(page, "Debug");
  await result(page).getByText("Fix it instead").click();
  const suggestions = page.locator(".suggestions > li");
  await expect(suggestions.first()).toBeVisible();
  await button(suggestions.filter({ hasText: "book or film" }), "Use this").click();
  await expect(result(page).locator(".replacement")).toContainText("book or film");
  const repaired = await download(page, "Download repaired ontology");
  expect([...contents(repaired)].join("\n")).toContain("ObjectUnionOf");
  expect(owlsleuth("check", repaired).status).toBe(0);
});

test("an edit is checked as it is typed, and the report and lost inferences tell of the repair", async ({ page, site }) => {
  await page.goto(site.opening("examples/penguins.ofn"));
  await answerAll(page, knowsBirds);
  await result(page).getByText("Inferences that are lost").click();
  await expect(result(page).locator("details[open]")).toContainText(/albatross.*flying animal/);

  await result(page).getByText("Fix it instead").click();
  const editor = page.getByLabel("Or edit it yourself");
  await editor.fill("seabird SubClassOf 'flying animal'");
  await expect(page.getByRole("alert")).toBeVisible();
  await editor.fill("albatross SubClassOf 'flying animal'");
  await button(page, "Use my version").click();
  await expect(faulty(page)).toHaveText([WRONG_ABOUT_BIRDS]);
  await expect(result(page).locator(".replacement")).toContainText("albatross");
  expect(readFileSync(await download(page, "Download report"), "utf8")).toContain("albatross");
});

test("text from a file stays text, and only web addresses become links", async ({ page, site }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const text = ontology(`SubClassOf(<javascript:alert> :B) DisjointClasses(<javascript:alert> :B)
    AnnotationAssertion(rdfs:label <javascript:alert> "${markup}") AnnotationAssertion(rdfs:comment <javascript:alert> "<b>bold</b>")`);
  await page.goto(site.opening(site.put("markup.ofn", text)));
  expect((await asked(page))[0]).toContain(markup);
  await button(question(page), markup).click();
  await expect(page.getByRole("dialog")).toContainText("<b>bold</b>");
  await expect(page.locator("main img, dialog :is(a, b, img)")).toHaveCount(0);
});

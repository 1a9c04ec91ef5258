// How a question reads: its language, its lists, and the definitions beside it.
import { expect, ontology, test } from "./fixtures.js";
import { question } from "./steps.js";

const KETTLES = ontology(`SubClassOf(:TeaKettle :Pot) DisjointClasses(:TeaKettle :Pot)
  AnnotationAssertion(rdfs:label :TeaKettle "chaleira"@pt)
  AnnotationAssertion(<http://purl.obolibrary.org/obo/IAO_0000115> :TeaKettle "It boils <b>water</b>.")`);

test("a definition stands beside the question where there is room", async ({ page, site }) => {
  await page.setViewportSize({ width: 1200, height: 800 });
  await page.goto(site.opening(site.put("kettles.ofn", KETTLES)));
  await expect(question(page).locator("dt")).toHaveText(["tea kettle"]);
  const definition = question(page).getByText("It boils <b>water</b>.");
  await expect(definition).toBeVisible();
  await page.setViewportSize({ width: 380, height: 800 });
  await expect(definition).toBeHidden();
});

test("a label in another language gives way to a readable IRI", async ({ page, site }) => {
  await page.goto(site.opening(site.put("kettles.ofn", KETTLES)));
  await expect(question(page).locator(".english")).toContainText("tea kettle");
});

test.describe("in a Portuguese browser", () => {
  test.use({ locale: "pt-BR" });

  test("labels are Portuguese", async ({ page, site }) => {
    await page.goto(site.opening(site.put("kettles.ofn", KETTLES)));
    await expect(question(page).locator(".english")).toContainText("chaleira");
  });
});

test("a nested expression is an indented list", async ({ page, site }) => {
  // The axiom is a fault by itself, so it is the result without a question.
  const text = ontology(`SubClassOf(:Barge ObjectIntersectionOf(:Boat ObjectSomeValuesFrom(:carries
    ObjectIntersectionOf(:Crate ObjectSomeValuesFrom(:holds :Apple) ObjectMaxCardinality(0 :holds)))))`);
  await page.goto(site.opening(site.put("barges.ofn", text)));
  const sentence = page.locator(".faulty > li > .statement > .english");
  const shown = { useInnerText: true };
  await expect(sentence.locator(":scope > ul > li")).toHaveText(["is a boat", /^and carries at least one crate that\s/], shown);
  await expect(sentence.locator("li li")).toHaveText(["holds at least one apple", "and holds nothing."], shown);
});

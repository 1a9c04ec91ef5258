// Types for the <owl-sleuth> element of embed.js. Axioms are in functional syntax with full IRIs.

interface OwlSleuthQuestion {
  statements: string[];
}

interface OwlSleuthAnswer {
  statements: string[];
  choice: "yes" | "no" | "not_sure";
}

interface OwlSleuthResult {
  /** The axioms found to be wrong. */
  faulty: string[];
  /** Confirmed statements that the repair adds. */
  added: string[];
}

/** Attributes: site, src, trust, entails, not-entails, strategy, theme and compact. */
type OwlSleuthElement = HTMLElement;

interface HTMLElementTagNameMap {
  "owl-sleuth": OwlSleuthElement;
}

/** The events bubble, so any element, the document or the window can listen. */
interface GlobalEventHandlersEventMap {
  "owlsleuth-question": CustomEvent<OwlSleuthQuestion>;
  "owlsleuth-answer": CustomEvent<OwlSleuthAnswer>;
  "owlsleuth-result": CustomEvent<OwlSleuthResult>;
}

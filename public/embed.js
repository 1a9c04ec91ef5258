// Defines <owl-sleuth>: a live debugger in any page. It runs in a frame, which keeps styles apart.
// It loads as a classic script, as a module or from a bundle, so it has no import, export or import.meta.
(() => {
  // Some documentation tools also run a page's scripts in Node.js.
  if (typeof customElements === "undefined" || customElements.get("owl-sleuth")) return;
  // A module has no current script, but a stack trace names its file. In a bundle it names another.
  const script = /** @type {HTMLScriptElement | null} */ (document.currentScript);
  const ownAddress = script?.src || new Error().stack?.match(/https?:\/\/\S*\/embed\.js(?=[?#:])/)?.[0];
  const EVENTS = ["question", "answer", "result"];

  /**
   * The address of the debugger's page, if it is known.
   * @param {Element} element
   */
  function appOf(element) {
    const site = element.getAttribute("site") || document.querySelector("meta[name=owlsleuth-site]")?.getAttribute("content");
    if (site) return new URL(site.replace(/\/index\.html$|\/$|$/, "/index.html"), document.baseURI);
    return ownAddress ? new URL("index.html", ownAddress) : null;
  }

  /**
   * The host page fetches, so that its own files need no cross-origin headers.
   * @param {string} address
   */
  async function fetchFile(address) {
    const url = new URL(address, document.baseURI);
    const response = await fetch(url).catch(() => null);
    if (!response?.ok) throw new Error(`${url} could not be fetched.`);
    const name = url.protocol.startsWith("http") ? url.href : "ontology";
    return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
  }

  function siteIsUnknown() {
    const message = document.createElement("p");
    message.setAttribute("role", "alert");
    message.textContent = "<owl-sleuth> cannot tell where owlsleuth's site is. Give its address in the attribute “site”.";
    return message;
  }

  class OwlSleuth extends HTMLElement {
    static observedAttributes = ["src", "trust", "entails", "not-entails", "strategy", "theme", "compact"];

    #frame = document.createElement("iframe");
    #origin = "";
    #loaded = false;
    #openings = 0;
    #visibility = new IntersectionObserver(
      (entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return;
        this.#visibility.disconnect();
        this.#load();
      },
      { rootMargin: "200px" },
    );

    constructor() {
      super();
      const style = new CSSStyleSheet();
      style.replaceSync(`
        :host { display: block }
        :host([hidden]) { display: none }
        iframe { display: block; width: 100%; height: 20rem; border: 0; border-radius: 12px }`);
      const shadow = this.attachShadow({ mode: "open" });
      shadow.adoptedStyleSheets = [style];
      shadow.append(this.#frame);
    }

    connectedCallback() {
      this.#frame.title = this.title || "owlsleuth, an ontology debugger";
      window.addEventListener("message", this.#receive);
      this.#visibility.observe(this);
    }

    disconnectedCallback() {
      this.#loaded = false;
      this.#frame.removeAttribute("src");
      window.removeEventListener("message", this.#receive);
      this.#visibility.disconnect();
    }

    /** @param {string} name */
    attributeChangedCallback(name) {
      if (!this.#loaded) return;
      if (name === "theme" || name === "compact") this.#sendLook();
      else this.#open();
    }

    #load() {
      const app = appOf(this);
      this.shadowRoot?.replaceChildren(app ? this.#frame : siteIsUnknown());
      if (!app) return;
      this.#origin = app.origin;
      this.#frame.src = `${app}#embed=${encodeURIComponent(window.origin)}`;
    }

    /** @param {MessageEvent} event */
    #receive = ({ source, origin, data }) => {
      if (source !== this.#frame.contentWindow || origin !== this.#origin) return;
      if (data.type === "ready") {
        this.#loaded = true;
        this.#sendLook();
        this.#open();
      } else if (data.type === "height") {
        this.#frame.style.height = `${Math.ceil(data.detail)}px`;
      } else if (EVENTS.includes(data.type)) {
        const options = { detail: data.detail, bubbles: true, composed: true };
        this.dispatchEvent(new CustomEvent(`owlsleuth-${data.type}`, options));
      }
    };

    /** @param {object} message */
    #send(message) {
      this.#frame.contentWindow?.postMessage(message, this.#origin);
    }

    #sendLook() {
      this.#send({ look: { theme: this.getAttribute("theme") ?? "", compact: this.hasAttribute("compact") } });
    }

    /** @param {string} attribute Holds addresses, separated by spaces. */
    #fetchAll(attribute) {
      return Promise.all((this.getAttribute(attribute)?.match(/\S+/g) ?? []).map(fetchFile));
    }

    /** A script element can hold text with angle brackets. */
    #inlineFile() {
      const text = (this.querySelector("script") ?? this).textContent ?? "";
      return { name: "ontology", bytes: new TextEncoder().encode(text.trim()) };
    }

    async #open() {
      const opening = ++this.#openings;
      const src = this.getAttribute("src");
      const message = await Promise.all([
        src ? fetchFile(src) : this.#inlineFile(),
        this.#fetchAll("trust"),
        this.#fetchAll("entails"),
        this.#fetchAll("not-entails"),
      ]).then(
        ([ontology, trust, entails, not_entails]) => {
          const strategy = this.getAttribute("strategy") ?? "default";
          return { open: { ontology, trust, entails, not_entails, strategy } };
        },
        (error) => ({ error: error.message }),
      );
      if (opening === this.#openings) this.#send(message);
    }
  }

  customElements.define("owl-sleuth", OwlSleuth);
})();

// Starts the page, and once it runs, the service worker that keeps it for use offline.
{
  const here = /** @type {HTMLScriptElement} */ (document.currentScript).src;
  wasm_bindgen({ module_or_path: new URL("page_bg.wasm", here) }).then(
    () => {
      // An embedded debugger leaves nothing behind. Without a service worker the page works online.
      if (window.parent === window) navigator.serviceWorker?.register("sw.js").catch(console.warn);
    },
    (error) => {
      const message = document.createElement("p");
      message.setAttribute("role", "alert");
      message.textContent = `owlsleuth could not start. Reload the page to try again. (${error})`;
      document.getElementById("loading")?.replaceChildren(message);
    },
  );
}

/**
 * @param {Worker} worker
 * @param {(reply: import("./engine.js").Reply) => void} receive
 * @returns {import("./connection.js").Thread}
 */
export function webThread(worker, receive) {
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive({ broken: event.message || "its worker could not be loaded" });
  };
  return { send: (request) => worker.postMessage(request), end: () => worker.terminate() };
}

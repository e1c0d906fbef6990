// Scripts that a page may run beside the tap. Each is sent to the browser as text.

export const OTHER_SCRIPTS = {
  "wrapped methods": () => {
    const { open, send } = XMLHttpRequest.prototype;
    XMLHttpRequest.prototype.open = function (method, url) {
      open.call(this, method, `${url}?signature=1`);
    };
    XMLHttpRequest.prototype.send = function (body) {
      setTimeout(() => send.call(this, body));
    };
    const inner = fetch;
    window.fetch = async (...args) => inner(await new Request(...args));
  },
  "a subclass": () => {
    window.XMLHttpRequest = class extends XMLHttpRequest {
      send(body) {
        super.send(body);
      }
    };
  },
  "a factory": () => {
    const Inner = XMLHttpRequest;
    window.XMLHttpRequest = function () {
      return new Inner();
    };
  },
  "a facade": () => {
    const Inner = XMLHttpRequest;
    window.XMLHttpRequest = function () {
      const inner = new Inner();
      for (const key in inner) {
        if (typeof inner[key] === "function") this[key] = (...args) => inner[key](...args);
        else
          Object.defineProperty(this, key, {
            enumerable: true,
            get: () => inner[key],
            set: (value) => (inner[key] = value),
          });
      }
    };
  },
  "fetch over XMLHttpRequest": () => {
    window.fetch = async (url, { method, body }) => {
      await undefined;
      const xhr = new XMLHttpRequest();
      await new Promise((onload) => {
        Object.assign(xhr, { onload }).open(method, url);
        xhr.send(body);
      });
      return new Response(xhr.responseText);
    };
  },
  "a frame's own": () => {
    addEventListener("DOMContentLoaded", take);
    if (document.body) take();
    function take() {
      document.body.append(document.createElement("iframe"));
      const frame = frames[frames.length - 1];
      Object.assign(window, {
        XMLHttpRequest: frame.XMLHttpRequest,
        fetch: frame.fetch.bind(frame),
      });
    }
  },
};

/** Sends one list request in each way named. Gives what the page got, and what the tap told of it. */
export async function sendLists(ways) {
  const url = "/gw/api/gsearch/search_for_author_square";
  const search = { page_param: { page: "2", limit: "20" }, search_param: { keyword: "" } };
  const text = JSON.stringify(search);
  const fields = Object.entries(search).map(([key, value]) => [key, JSON.stringify(value)]);
  const post = (body) => ({ method: "POST", body, duplex: "half" });
  const byFetch = (...args) => fetch(...args).then((response) => response.status);
  const byXhr = (body, responseType = "", Xhr = XMLHttpRequest) =>
    new Promise((resolve) => {
      const xhr = new Xhr();
      xhr.open("POST", url);
      Object.assign(xhr, { responseType, onload: () => resolve(xhr.status) }).send(body);
    });
  const shadowFrame = () => {
    const root = document.body
      .appendChild(document.createElement("div"))
      .attachShadow({ mode: "closed" });
    return root.appendChild(document.createElement("iframe")).contentWindow;
  };
  const send = {
    xhr: () => byXhr(text),
    fetch: () => byFetch(url, post(text)),
    xhrBlob: () => byXhr(new Blob([text]), "blob"),
    xhrBuffer: () => byXhr(new TextEncoder().encode(text).buffer, "arraybuffer"),
    xhrForm: () => byXhr(new URLSearchParams(fields)),
    fetchView: () => byFetch(new URL(url, location.href), post(new TextEncoder().encode(text))),
    fetchRequest: () => byFetch(new Request(url, post(new Blob([text])))),
    fetchStream: () => byFetch(url, post(new Blob([text]).stream())),
    frameXhr: () => byXhr(text, "arraybuffer", shadowFrame().XMLHttpRequest),
    frameRequest: () => byFetch(new (shadowFrame().Request)(url, post(text))),
  };

  const outcomes = {};
  for (const way of ways) {
    const told = [];
    const hear = ({ detail }) => told.push(detail);
    addEventListener("sces:exchange", hear);
    const status = await send[way]();
    const ids = new Set(told.map(({ id }) => id));
    const done = () => told.filter(({ phase }) => phase === "done");
    while (done().length < ids.size) await new Promise((resolve) => setTimeout(resolve));
    removeEventListener("sces:exchange", hear);
    outcomes[way] = {
      status,
      told: done().map(({ requestBody, response }) => ({
        request: requestBody === text ? "the search" : requestBody,
        hasList: response.text.includes("star_id"),
      })),
    };
  }
  return outcomes;
}

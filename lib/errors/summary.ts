const MAX_WORDS = 20;
const MAX_FRAMES = 4;
/**
 * The words of the browser's own messages. A message may quote a name, an id, a token or a search
 * word, which no pattern can tell from other text, so only these are passed on.
 */
const KNOWN_WORDS = new Set(
  `a aborted access an and argument array assign available be been before but call cannot channel
  child circular clone cloned closed closing connection constructor context convert could data
  database defined denied destructure disconnected disk does end error establish evaluate exceeded
  execute exist existing expected extension failed fetch finished for found from full function has
  in index initialization input internal invalid invalidated is iterable json key length less
  maximum memory message minified no node not null number object of on open or out path port
  properties property quota range react read reading received receiving request requested response
  sender set setting size stack store stores string structure than the this time to token
  transaction type undefined unexpected url valid value version was worker write`.split(/\s+/),
);
const QUOTED = /"[^]*"|'[^]*'|`[^]*`/g;
const FRAME = /^\s+at .*chrome-extension:\/\/[a-p]{32}\/([\w./-]+\.js:\d+:\d+)\)?$/gm;

/** What may be passed around of an exception: its kind and its place in the code. */
export interface ErrorSummary {
  name: string;
  message: string;
  frames: string[];
}

function keepKnownWords(message: string): string {
  const words = message
    .slice(0, 1000)
    .replace(QUOTED, " ? ")
    .split(/[\s:,.()]+/)
    .filter(Boolean);
  return words
    .map((word) => (KNOWN_WORDS.has(word.toLowerCase()) ? word : "*"))
    .filter((word, at, all) => word !== "*" || all[at - 1] !== "*")
    .slice(0, MAX_WORDS)
    .join(" ");
}

export function summarise(error: unknown): ErrorSummary {
  const thrown = typeof error === "string" ? { message: error } : error;
  const { name, message, stack } = Object(thrown) as Record<string, unknown>;
  const frames = typeof stack === "string" ? [...stack.matchAll(FRAME)] : [];
  return {
    name: typeof name === "string" && /^[A-Za-z]{0,40}Error$/.test(name) ? name : "Error",
    message: typeof message === "string" ? keepKnownWords(message) : "",
    frames: frames.slice(0, MAX_FRAMES).map(([, place = ""]) => place),
  };
}

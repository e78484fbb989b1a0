import { IllegalArgumentException } from "../runtime/errors.js";
import { MILLISECONDS_PER_DAY } from "./read-values.js";
import { zoneOffset } from "./time.js";

// Spark's date patterns, such as `yyyy-MM-dd HH:mm`, which are those of Java's DateTimeFormatter.

/** A run of one pattern letter, or with no letter some fixed text, or a bracket of an optional section. */
export interface PatternPart {
  readonly letter: string;
  readonly text: string;
}

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
const DAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const LONGEST_RUN: Record<string, number> = {
  G: 4,
  y: 6,
  D: 3,
  M: 4,
  L: 4,
  d: 2,
  Q: 4,
  q: 4,
  E: 4,
  F: 1,
  a: 1,
  h: 2,
  K: 2,
  k: 2,
  H: 2,
  m: 2,
  s: 2,
  S: 9,
  V: 2,
  z: 4,
  O: 4,
  X: 5,
  x: 5,
  Z: 5,
};

export function patternParts(pattern: string): PatternPart[] {
  return [...pattern.matchAll(/'((?:[^']|'')*)'|([a-zA-Z])\2*|./gs)].map(([text, quoted, letter]) => {
    if (quoted !== undefined) return { letter: "", text: quoted.replaceAll("''", "'") || "'" };
    if (letter ? text.length <= LONGEST_RUN[letter] : text !== "'")
      return { letter: letter ?? ("[]".includes(text) ? text : ""), text };
    throw new IllegalArgumentException(
      `The date pattern "${pattern}" cannot have "${text}". ` +
        "The year is yyyy, the month MM, the day dd and the time HH:mm:ss; put other letters in single quotes.",
      { errorClass: /[YWwue]/.test(text) ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION" : "INVALID_DATETIME_PATTERN" },
    );
  });
}

function offsetText(milliseconds: number, { letter, text: { length } }: PatternPart): string {
  const minutes = Math.trunc(Math.abs(milliseconds) / 60_000);
  const [sign, hour, minute] = [
    milliseconds < 0 ? "-" : "+",
    ...[Math.trunc(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")),
  ];
  if (letter === "O" || (letter === "Z" && length === 4)) {
    if (minutes === 0) return "GMT";
    return length === 1
      ? `GMT${sign}${Number(hour)}${minute === "00" ? "" : `:${minute}`}`
      : `GMT${sign}${hour}:${minute}`;
  }
  if (minutes === 0 && (letter === "X" || (letter === "Z" && length === 5))) return "Z";
  if (letter !== "Z" && length === 1 && minute === "00") return `${sign}${hour}`;
  return `${sign}${hour}${length === 5 || (length === 3 && letter !== "Z") ? ":" : ""}${minute}`;
}

function numericField(letter: string, clock: Date): number | undefined {
  const hour = clock.getUTCHours();
  switch (letter) {
    case "M":
    case "L":
      return clock.getUTCMonth() + 1;
    case "Q":
    case "q":
      return Math.floor(clock.getUTCMonth() / 3) + 1;
    case "d":
      return clock.getUTCDate();
    case "F":
      return ((clock.getUTCDate() - 1) % 7) + 1;
    case "D":
      return (clock.getTime() - new Date(clock).setUTCMonth(0, 0)) / MILLISECONDS_PER_DAY;
    case "m":
      return clock.getUTCMinutes();
    case "s":
      return clock.getUTCSeconds();
    default:
      return { H: hour, k: hour || 24, K: hour % 12, h: hour % 12 || 12, y: clock.getUTCFullYear() }[letter];
  }
}

/** Prints instants, given in microseconds, on a zone's clocks. */
export function timeFormatter(pattern: string, timeZone: string): (micros: bigint) => string {
  const parts = patternParts(pattern).filter(({ letter }) => letter !== "[" && letter !== "]");
  return (micros) => {
    const fraction = ((micros % 1_000_000n) + 1_000_000n) % 1_000_000n;
    const instant = Number((micros - fraction) / 1000n);
    const offset = zoneOffset(instant, timeZone);
    const clock = new Date(instant + offset);
    const print = (part: PatternPart): string => {
      const { letter, text } = part;
      const { length } = text;
      const value = numericField(letter, clock);
      const name = (full: string): string => (length === 4 ? full : full.slice(0, 3));
      if (value !== undefined) {
        if (letter === "y" && length === 2) return String(value % 100).padStart(2, "0");
        if (length >= 3 && "ML".includes(letter)) return name(MONTH_NAMES[value - 1]);
        if (length >= 3 && "Qq".includes(letter))
          return length === 3 ? `Q${value}` : `${["1st", "2nd", "3rd", "4th"][value - 1]} quarter`;
        return String(value).padStart(length, "0");
      }
      if (letter === "") return text;
      if (letter === "E") return name(DAY_NAMES[clock.getUTCDay()]);
      if (letter === "a") return clock.getUTCHours() < 12 ? "AM" : "PM";
      if (letter === "G")
        return clock.getUTCFullYear() > 0
          ? length === 4
            ? "Anno Domini"
            : "AD"
          : length === 4
            ? "Before Christ"
            : "BC";
      if (letter === "S") return String(fraction).padStart(6, "0").padEnd(length, "0").slice(0, length);
      if (letter === "V") return timeZone;
      if (letter !== "z") return offsetText(offset, part);
      const names = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: length === 4 ? "long" : "short" });
      return names.formatToParts(instant).at(-1)?.value ?? timeZone;
    };
    return parts.map(print).join("");
  };
}

// Colours a problem file's lines. It only has to be near enough: the server does the real reading.

const TOKEN = new RegExp(
  [
    /(?<comment>(?:^|\s)#.*)/,
    /(?<string>"[^"]*"|“[^”]*”)/,
    /(?<key>[\p{L}_$][\p{L}\d_$-]{0,40}(?=:(?:\s|$)))/,
    /(?<word>\b(?:to|by|pin|roller|fixed(?!-)|spring|unknown|none|true|false)\b|\$\w+)/,
    /(?<name>[\p{L}_][\p{L}\d_]*)/,
    /(?<number>\d+\.?\d*(?:e[-+]?\d+)?)/,
    /(?<mark>[[\]{},:])/,
  ].map((pattern) => pattern.source).join("|"),
  "gu",
);
const PROSE = /^(title|text|topic|picture_text):/;

function token(kind, text) {
  return Object.assign(document.createElement("span"), { className: `token-${kind}`, textContent: text });
}

function colour(text, isProse) {
  const line = document.createElement("div");
  if (isProse) {
    const key = text.match(PROSE)?.[0] ?? "";
    line.append(token("key", key), token("string", text.slice(key.length)));
    return line;
  }
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    line.append(text.slice(end, match.index), token(kind, match[0]));
    end = match.index + match[0].length;
  }
  line.append(text.slice(end));
  return line;
}

/** Makes `holder` show `text`, a child for each line. Only lines that changed are built again. */
export function highlight(holder, text) {
  const lines = text.split("\n");
  let isProse = false;
  lines.forEach((line, index) => {
    if (/^\S/.test(line)) isProse = PROSE.test(line);
    const shown = holder.children[index];
    if (shown?.textContent === line && shown.isProse === isProse) return;
    const built = Object.assign(colour(line, isProse), { isProse });
    if (shown) shown.replaceWith(built);
    else holder.append(built);
  });
  while (holder.children.length > lines.length) holder.lastChild.remove();
}

"use strict";

// Shows source files. Strings only ever become text nodes, never markup.

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function button(className, text, action) {
  const node = element("button", className, text);
  node.type = "button";
  node.addEventListener("click", action);
  return node;
}

const TOKEN = new RegExp([
  /(?<ghost>\/\/@.*|\/\*@[^]*?(?:\*\/|$))/,
  /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))/,
  /(?<literal>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/,
  /(?<keyword>\b(?:break|case|continue|default|do|else|for|goto|if|return|switch|while)\b)/,
].map(pattern => pattern.source).join("|"), "g");

/** For each line, its pieces as [class, text]. */
function colour(lines) {
  const text = lines.join("\n");
  const rows = [[]];
  const add = (kind, piece) => piece.split("\n").forEach((part, index) => {
    if (index > 0) rows.push([]);
    if (part) rows.at(-1).push([kind, part]);
  });
  let done = 0;
  for (const token of text.matchAll(TOKEN)) {
    add("", text.slice(done, token.index));
    add(Object.keys(token.groups).find(kind => token.groups[kind]), token[0]);
    done = token.index + token[0].length;
  }
  add("", text.slice(done));
  return rows;
}

/** A line in which the characters from `from` up to `to` are marked. */
function lineOf(pieces, from, to) {
  const row = element("div", "line");
  for (const [kind, text] of pieces) {
    const [start, end] = [Math.max(from, 0), Math.max(to, 0)];
    const marked = text.slice(start, end);
    row.append(marked
      ? element("span", kind, text.slice(0, start), element("mark", "", marked), text.slice(end))
      : element("span", kind, text));
    from -= text.length;
    to -= text.length;
  }
  return row;
}

/** Of a long file, only this many lines on each side of the place are drawn at first. */
const REACH = 400;

/** Draws `source` around `place`. `classesOf` gives the further classes of a line. */
function drawSource(view, source, place, classesOf, reach = REACH) {
  source.rows ??= colour(source.lines);
  const first = Math.max(1, place.line - reach);
  const last = Math.min(source.lines.length, place.line + reach);
  const more = count => button("", `Show more of the ${count} hidden lines`, () => {
    drawSource(view, source, place, classesOf, reach * 4);
    view.focus();
  });
  const top = view.scrollTop;
  view.replaceChildren();
  if (source.lines.length === 0) view.append(element("p", "line faint", "There is no text to show."));
  if (first > 1) view.append(more(first - 1));
  let current = null;
  for (let number = first; number <= last; ++number) {
    const isCurrent = number === place.line;
    const end = place.endLine > place.line ? Infinity : place.endColumn - 1;
    const row = lineOf(source.rows[number - 1], place.column - 1, isCurrent ? end : 0);
    row.dataset.number = number;
    row.classList.add(...classesOf(number));
    if (isCurrent) {
      current = row;
      row.classList.add("current");
      row.setAttribute("aria-current", "location");
    }
    view.append(row);
  }
  if (last < source.lines.length) view.append(more(source.lines.length - last));

  const offset = current ? current.offsetTop : 0;
  const isInSight = offset >= top && offset + 2 * (current?.offsetHeight ?? 0) <= top + view.clientHeight;
  view.scrollTop = isInSight ? top : offset - view.clientHeight / 2;
}

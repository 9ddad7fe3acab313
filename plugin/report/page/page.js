
// Shows the findings, and the path of the one that is chosen.

const byId = id => document.getElementById(id);
const report = JSON.parse(byId("data").textContent);
const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
let finding = null;

/** A list with one chosen option, which the mouse and the usual keys move. */
class Listbox {
  constructor(id, onChoose) {
    Object.assign(this, {node: byId(id), onChoose, options: [], index: 0});
    this.node.addEventListener("keydown", event => {
      const target = {
        ArrowDown: this.index + 1, ArrowUp: this.index - 1,
        PageDown: this.index + 10, PageUp: this.index - 10,
        Home: 0, End: Infinity,
      }[event.key];
      if (target === undefined || hasModifier(event)) return;
      event.preventDefault();
      this.choose(target);
    });
  }

  clear() {
    this.options = [];
    this.node.replaceChildren();
    this.node.removeAttribute("aria-activedescendant");
  }

  add(className, ...children) {
    const index = this.options.length;
    const option = element("li", className, ...children);
    option.id = `${this.node.id}-${index}`;
    option.setAttribute("role", "option");
    option.setAttribute("aria-selected", "false");
    option.addEventListener("click", () => this.choose(index));
    this.options.push(option);
    this.node.append(option);
  }

  choose(index) {
    if (this.options.length === 0) return;
    this.options[this.index]?.setAttribute("aria-selected", "false");
    this.index = Math.max(0, Math.min(index, this.options.length - 1));
    const option = this.options[this.index];
    option.setAttribute("aria-selected", "true");
    this.node.setAttribute("aria-activedescendant", option.id);
    this.onChoose(this.index);
    option.scrollIntoView({block: "nearest"});
  }

  move(by) { this.choose(this.index + by); }
}

const findings = new Listbox("findings", index => showFinding(report.results[index]));
const path = new Listbox("path", showStep);

function hasModifier(event) { return event.ctrlKey || event.altKey || event.metaKey; }

function spell(place) {
  if (!place) return "";
  const {name} = report.sources[place.source];
  return place.line ? `${name.split("/").at(-1)}:${place.line}` : name;
}

function link(place, text = spell(place)) {
  return place ? button("link", text, () => showPlace(place)) : text;
}

function showPlace(place) {
  byId("source-part").hidden = !place;
  if (!place) return;
  const lineIn = other => other?.source === place.source ? other.line : 0;
  const onPath = new Set(finding?.path.map(step => lineIn(step.place)));
  const failing = finding?.level === "error" ? lineIn(finding.place) : 0;
  byId("source-name").textContent = report.sources[place.source].name;
  drawSource(byId("source"), report.sources[place.source], place,
             line => line === failing ? ["failing"] : onPath.has(line) ? ["on-path"] : []);
}

function showItems(id, {shown, omitted}) {
  const rows = shown.map(item => {
    const change = {"+": "added", "-": "removed"}[item[0]];
    const isOpen = id === "store" && !item.includes("=");
    return element("li", change, change ? element("span", "unseen", `${change}: `) : "",
                   item.slice(1), isOpen ? element("span", "faint", " = some value") : "");
  });
  if (omitted) rows.push(element("li", "faint", `${omitted} more not shown`));
  byId(id).replaceChildren(...rows.length ? rows : [element("li", "faint", "nothing")]);
}

function showStep(index) {
  const step = finding.path[index];
  const count = steps => steps.reduce((sum, each) => sum + each.skipped + 1, 0);
  byId("position").textContent =
    `${step.moment === "failure" ? "fails in" : "after"} step ` +
    `${count(finding.path.slice(0, index + 1))} of ${count(finding.path)}`;
  byId("back").setAttribute("aria-disabled", index === 0);
  byId("forward").setAttribute("aria-disabled", index === finding.path.length - 1);
  for (const part of ["store", "heap", "assumptions"]) showItems(part, step[part]);
  showPlace(step.place ?? finding.place);
}

/** The little of Markdown that a rule's help has: paragraphs, `code` and fenced blocks. */
function helpOf(id) {
  const blocks = (report.rules[id] ?? "").split(/^```\w*$/m).map((part, index) => index % 2
    ? element("pre", "", ...part.split("\n").filter(Boolean).map(line =>
        element("div", {"+": "verified", "-": "failed"}[line[0]], line)))
    : element("p", "", ...part.split("`").map((text, at) => at % 2 ? element("code", "", text) : text)));
  return element("details", "", element("summary", "", `About ${id}`), ...blocks);
}

function showFinding(result) {
  finding = result;
  byId("message").textContent = result.message;
  byId("details").replaceChildren(
    element("ul", "",
      element("li", "", link(result.place), element("span", result.level, result.level)),
      ...result.notes.map(note => element("li", "", link(note.place), note.message)),
      ...result.fix.map(({place, text}) => element("li", "", link(place),
        text ? "fix: write " : "fix: delete this", element("code", "verified", text.trim())))),
    helpOf(result.id));
  byId("path-part").hidden = result.path.length === 0;
  path.clear();
  for (const step of result.path) {
    if (step.skipped) {
      const gap = element("li", "gap", `${plural(step.skipped, "step")} not shown`);
      gap.setAttribute("role", "presentation");
      path.node.append(gap);
    }
    const prefix = {entry: "entering ", failure: "fails: "}[step.moment] ?? "";
    path.add(step.moment === "failure" ? "failed" : "",
             element("small", "", step.place?.line ?? ""), prefix + step.text);
  }
  if (result.path.length) path.choose(Infinity);
  else showPlace(result.place ?? report.files[0]?.place);
}

function spellCoverage({verified, failed, withoutContract}) {
  return `${verified} verified, ${failed} failed, ${withoutContract} without contract`;
}

function showCoverage() {
  for (const file of report.files)
    byId("coverage").append(
      link(file.place), element("p", "faint", spellCoverage(file)),
      element("ul", "", ...file.proofs.map(({name, place, status}) =>
        element("li", "", link(place, name), element("span", status.split(" ")[0], status)))));
  const groups = report.trusted.filter(group => group.names.length);
  byId("trusted-part").hidden = groups.length === 0;
  for (const {title, names} of groups)
    byId("trusted").append(element("h3", "faint", title), element("p", "", names.join(", ")));
}

function showVerdict() {
  const total = key => report.files.reduce((sum, file) => sum + file[key], 0);
  const [verified, failed, withoutContract] = ["verified", "failed", "withoutContract"].map(total);
  const errors = report.results.filter(result => result.level === "error").length;
  const [className, verdict] =
    errors || failed ? ["failed", plural(errors || failed, "failure")]
    : report.obstacle ? ["failed", "Not verified"]
    : verified ? ["verified", "Verified"] : ["without", "Nothing to verify"];
  document.title = `${verdict}: ${report.title}`;
  byId("tool").textContent = report.tool;
  byId("title").textContent = report.title;
  Object.assign(byId("verdict"), {className, textContent: verdict});
  byId("counts").textContent = report.obstacle || spellCoverage({verified, failed, withoutContract});

  byId("message").textContent = report.obstacle || (verified
    ? `${plural(verified, "proof")} checked, and none failed.` : "No function here has a contract.");
  if (verified && !report.obstacle)
    byId("details").append("Each verified function is memory-safe, free of data races and true to its " +
                           "contract, provided that its callers and callees keep to theirs. ");
  if (withoutContract)
    byId("details").append(`Nothing is proved of the ${plural(withoutContract, "function")} without a contract.`);
}

function setTheme(isDark) {
  document.documentElement.className = isDark ? "dark" : "light";
  byId("theme").setAttribute("aria-pressed", isDark);
}

showVerdict();
showCoverage();
const rank = result => ["error", "warning", "trusted"].indexOf(result.level);
for (const result of report.results.sort((left, right) => rank(left) - rank(right)))
  findings.add("", element("b", result.level, result.id), result.message,
               element("small", "", spell(result.place)));
byId("findings-part").hidden = byId("keys").hidden = report.results.length === 0;
byId("path-part").hidden = true;
if (report.results[0]?.level === "error") {
  findings.choose(0);
} else {
  findings.index = -1;
  showPlace(report.files[0]?.place);
}

byId("back").addEventListener("click", () => path.move(-1));
byId("forward").addEventListener("click", () => path.move(1));
byId("theme").setAttribute("aria-pressed", matchMedia("(prefers-color-scheme: dark)").matches);
byId("theme").addEventListener("click", () => setTheme(byId("theme").ariaPressed !== "true"));
document.addEventListener("keydown", event => {
  const [list, by] = {n: [findings, 1], p: [findings, -1], j: [path, 1], k: [path, -1]}[event.key] ?? [];
  if (list && !hasModifier(event)) list.move(by);
});

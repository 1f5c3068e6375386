// Pointing at a line of the source, or at anything drawn from it, lights up all of them.
const byLine = new Map();
for (const part of document.querySelectorAll('a[href^="#line-"], tr[id]')) {
  const line = part.id || part.getAttribute("href").slice(1);
  if (!byLine.has(line)) byLine.set(line, []);
  const parts = byLine.get(line);
  parts.push(part);
  for (const [event, on] of [["mouseenter", true], ["mouseleave", false]]) {
    part.addEventListener(event, () => parts.forEach((p) => p.classList.toggle("lit", on)));
  }
}

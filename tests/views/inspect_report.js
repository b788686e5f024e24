// Appended to a report by test_report.c: tells the page that frames it what is wrong with the layout.
function overlap(a, b) {
    const slack = 0.25 * Math.min(a.height, b.height); // a line's box is taller than its letters
    return a.left < b.right && b.left < a.right && a.top + slack < b.bottom && b.top + slack < a.bottom;
}

function pictureFaults(svg) {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map(t => ({text: t.textContent, box: t.getBoundingClientRect()}));
    const cutOff = labels.filter(({box}) => box.left < frame.left || box.right > frame.right ||
                                            box.top < frame.top || box.bottom > frame.bottom);
    const covered = labels.filter((label, i) => labels.slice(0, i).some(other => overlap(label.box, other.box)));
    return [...cutOff.map(label => `cut off: ${label.text}`), ...covered.map(label => `overlaps: ${label.text}`)];
}

addEventListener("load", () => {
    const pictures = [...document.querySelectorAll("svg")];
    const faults = pictures.flatMap(pictureFaults);
    const page = document.documentElement;
    const ids = [...document.querySelectorAll("[id]")].map(element => element.id);
    if (page.scrollWidth > page.clientWidth) faults.push("scrolls sideways");
    if (document.querySelector("h1").getBoundingClientRect().bottom > 200) faults.push("verdict is not first");
    if (new Set(ids).size < ids.length) faults.push("an id is used twice");
    if (document.querySelector("[src], link")) faults.push("needs another file");
    for (const link of document.querySelectorAll("a")) {
        if (!ids.includes(link.getAttribute("href").slice(1))) faults.push(`dead link: ${link.textContent}`);
    }
    parent.postMessage(`${innerWidth} px, ${pictures.length} pictures, faults: [${faults}]`, "*");
});

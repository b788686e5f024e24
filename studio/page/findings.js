// Findings: each below its line, and all in a list.
import {inTurn, startChanging} from './changes.js';
import {button, element, part} from './dom.js';
import {cursorPlace, editor, goTo} from './editor.js';
import {onView} from './view.js';

/** @type {Record<string, Explanation>} */
let explanations = {};
/** @type {Finding[]} */
let shown = [];
/** @type {{line: CodeMirror.LineHandle, widget: CodeMirror.LineWidget}[]} */
let widgets = [];

/** @param {Finding} finding */
function headline({severity, message, rule}) {
    return `${severity}: ${message} [${rule}]`;
}

/** @param {Finding} finding */
export function findingBox(finding) {
    const {what, why, mend, waive} = explanations[finding.rule];
    const lines = [...finding.hints, ...(finding.waiver === null ? [] : [`waived: ${finding.waiver}`])];
    const paragraphs = [what, why, mend, waive].map(text => element('p', '', text));
    return element('div', `finding ${finding.severity}`, element('details', '',
        element('summary', '', headline(finding)),
        ...lines.map(line => element('p', '', line)),
        element('div', 'quiet', ...paragraphs)));
}

/** @param {Finding} finding */
function boxWithFix(finding) {
    const box = findingBox(finding);
    if (finding.rule === 'dc-balance') {
        const place = {line: finding.line || 0, column: 1};
        box.append(button('Balance it', () => inTurn(() => startChanging()({change: 'balance', place}))));
    }
    return box;
}

/** @param {Finding} finding */
function visit({line, column}) {
    goTo({line: line || 1, column: column || 1});
    editor.focus();
}

/** @param {Finding} finding */
function listItem(finding) {
    if (finding.line === null) {
        return element('li', '', boxWithFix(finding));
    }
    return element('li', finding.severity, button(`line ${finding.line}: ${headline(finding)}`, () => visit(finding)));
}

/** @param {Finding[]} findings */
function worstFirst(findings) {
    const rank = (/** @type {Finding} */ {severity}) => ['warning', 'error'].indexOf(severity);
    return [...findings].sort((a, b) => rank(b) - rank(a));
}

/** @param {Finding[]} findings */
function summary(findings) {
    const counts = [...new Set(findings.map(({severity}) => severity))].map(kind => {
        const count = findings.filter(({severity}) => severity === kind).length;
        return `${count} ${kind}${count === 1 || kind.endsWith('ed') ? '' : 's'}`;
    });
    return counts.join(', ') || 'No findings';
}

/** @param {Finding} finding */
function addWidget(finding) {
    const line = editor.getLineHandle(Math.min(Number(finding.line), editor.lineCount()) - 1);
    const box = boxWithFix(finding);
    const widget = editor.addLineWidget(line, box, {noHScroll: true});
    box.addEventListener('toggle', () => widget.changed(), true);
    return {line, widget};
}

/** @param {Finding[]} findings */
function showFindings(findings) {
    part('findings-count').textContent = summary(findings);
    const areInPlace = widgets.every(({line}) => editor.getLineNumber(line) !== null);
    if (areInPlace && JSON.stringify(findings) === JSON.stringify(shown)) {
        return;
    }
    shown = findings;
    part('findings').replaceChildren(...findings.map(listItem));
    const cursorTop = editor.cursorCoords().top;
    editor.operation(() => {
        widgets.forEach(({widget}) => widget.clear());
        widgets = findings.filter(({line}) => line !== null).map(addWidget);
    });
    // The line that is being typed stays where it is on the screen.
    editor.scrollTo(null, editor.getScrollInfo().top + editor.cursorCoords().top - cursorTop);
}

export function visitNextFinding() {
    const placed = shown.filter(({line}) => line !== null).sort((a, b) => Number(a.line) - Number(b.line));
    const next = placed.find(({line}) => Number(line) > cursorPlace().line) || placed[0];
    if (next) {
        visit(next);
    }
}

/** @param {Answer<'start'>} start */
export function startFindings({rules}) {
    explanations = rules;
    onView(({findings}) => showFindings(worstFirst(findings)));
}

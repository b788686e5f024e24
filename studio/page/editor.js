// The text, which is the only thing that the page changes.
import {part} from './dom.js';
import {completions} from './words.js';

/** @type {CodeMirror.Editor} */
export const editor = CodeMirror(part('editor'), {
    mode: 'wave',
    theme: 'studio',
    lineNumbers: true,
    indentUnit: 4,
    matchBrackets: true,
    screenReaderLabel: 'Waveform source. Esc goes to the picture.',
    hintOptions: {hint: completions, completeSingle: false},
    extraKeys: {
        'Ctrl-Space': 'autocomplete',
        'Ctrl-/': 'toggleComment',
        'Tab': () => editor.execCommand(editor.somethingSelected() ? 'indentMore' : 'insertSoftTab'),
        'Shift-Tab': 'indentLess',
        'Esc': () => part('lanes-window').focus(),
    },
});

editor.on('inputRead', (_, change) => {
    if (/^[a-z_]$/i.test(change.text.join('\n'))) {
        editor.showHint();
    }
});

/**
 * CodeMirror counts from 0, and in UTF-16 units.
 * @param {Place} place
 * @param {CodeMirror.Doc} text
 */
export function positionOf(place, text = editor.getDoc()) {
    const line = text.getLine(place.line - 1) || '';
    return CodeMirror.Pos(place.line - 1, [...line].slice(0, place.column - 1).join('').length);
}

/** @returns {Place} */
export function cursorPlace() {
    const {line, ch} = editor.getCursor();
    return {line: line + 1, column: [...editor.getLine(line).slice(0, ch)].length + 1};
}

/**
 * @param {Place} from
 * @param {Place} to
 */
export function goTo(from, to = from) {
    const MARGIN = 80;
    editor.setSelection(positionOf(to), positionOf(from));
    editor.scrollIntoView(positionOf(from), MARGIN);
}

let steps = 0;

/** Changes with the same name are undone together. */
export function newUndoStep() {
    steps++;
    return `*step${steps}`;
}

/**
 * Replaces only the part that differs, so that the cursor and the view stay where they are.
 * @param {string} text
 * @param {string} undoStep
 */
export function replaceText(text, undoStep = newUndoStep()) {
    const old = editor.getValue();
    const shorter = Math.min(old.length, text.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && old[head] === text[head]) {
        head++;
    }
    while (head + tail < shorter && old[old.length - 1 - tail] === text[text.length - 1 - tail]) {
        tail++;
    }
    if (old !== text) {
        const [from, to] = [editor.posFromIndex(head), editor.posFromIndex(old.length - tail)];
        editor.replaceRange(text.slice(head, text.length - tail), from, to, undoStep);
    }
}

/** @type {CodeMirror.LineHandle | null} */
let markedLine = null;

/** @param {Place | null} place */
export function markPhaseLine(place) {
    if (markedLine !== null) {
        editor.removeLineClass(markedLine, 'background', 'phase-line');
    }
    markedLine = place && editor.addLineClass(place.line - 1, 'background', 'phase-line');
}

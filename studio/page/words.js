// Highlighting and completion. The words come from the server, for the chip of the text.
import {element} from './dom.js';

/** @type {Vocabulary} */
let vocabulary = {chip: '', keywords: [], settings: [], levels: []};

export function vocabularyChip() {
    return vocabulary.chip;
}

/**
 * @param {CodeMirror.Editor} editor
 * @param {Vocabulary} words
 */
export function setVocabulary(editor, words) {
    vocabulary = words;
    editor.setOption('mode', {name: 'wave'});
}

/**
 * @param {Word[]} words
 * @param {string} text
 */
function lookUp(words, text) {
    return words.find(({word}) => word.toLowerCase() === text.toLowerCase());
}

/** @param {CodeMirror.StringStream} stream */
function wordStyle(stream) {
    const word = stream.current();
    if (stream.match(/^\s*=/, false)) {
        return lookUp(vocabulary.settings, word) ? 'setting' : null;
    }
    if (stream.match(/^\s*:/, false)) {
        return 'label';
    }
    if (lookUp(vocabulary.keywords, word)) {
        return 'keyword';
    }
    return lookUp(vocabulary.levels, word) ? 'level' : null;
}

/**
 * @param {CodeMirror.StringStream} stream
 * @param {{depth: number}} state
 */
function token(stream, state) {
    if (stream.match(/^(#|\/\/).*/)) {
        return 'comment';
    }
    if (stream.match(/^"(\\.|[^"\\])*"?/)) {
        return 'string';
    }
    if (stream.match(/^(0x[0-9a-f]+|\d+([.,]\d+)?)/i)) {
        return 'number';
    }
    if (stream.match(/^[a-z_]\w*/i)) {
        return wordStyle(stream);
    }
    const sign = stream.next();
    state.depth = Math.max(0, state.depth + Number(sign === '{') - Number(sign === '}'));
    return null;
}

CodeMirror.defineMode('wave', ({indentUnit = 0}) => ({
    startState: () => ({depth: 0}),
    token,
    indent: (/** @type {{depth: number}} */ state, /** @type {string} */ after) =>
        (state.depth - Number(after.startsWith('}'))) * indentUnit,
    electricInput: /^\s*\}$/,
    lineComment: '#',
}));

/** @param {string} statement what stands before the word, from the start of its statement */
function candidates(statement) {
    const assignment = /^\s*(\w+)\s*=\s*$/.exec(statement);
    if (assignment !== null) {
        const setting = lookUp(vocabulary.settings, assignment[1]);
        return setting ? setting.values.map(word => ({word, help: '', values: []})) : [];
    }
    if (/^\s*(\w+\s*:\s*)?$/.test(statement)) {
        return [...vocabulary.keywords, ...vocabulary.settings];
    }
    return /\bphase\s+\S+.*\s$/i.test(statement) ? vocabulary.levels : [];
}

/**
 * @param {CodeMirror.Editor} editor
 * @returns {CodeMirror.Hints | null} null also for a word that is complete, so that Enter starts a new line
 */
export function completions(editor) {
    const cursor = editor.getCursor();
    const before = editor.getLine(cursor.line).slice(0, cursor.ch);
    const start = before.search(/\w*$/);
    const typed = before.slice(start).toLowerCase();
    const words = candidates(before.slice(0, start).replace(/.*[;{}]/, ''));
    if (/comment|string/.test(editor.getTokenTypeAt(cursor) || '') || lookUp(words, typed)) {
        return null;
    }
    const list = words
        .filter(entry => entry.word.toLowerCase().startsWith(typed) && lookUp(words, entry.word) === entry)
        .map(({word, help}) => ({
            text: word,
            render: (/** @type {HTMLElement} */ item) => item.append(word, element('span', 'quiet', help)),
        }));
    return {list, from: CodeMirror.Pos(cursor.line, start), to: cursor};
}

// Changes that start in the picture. The server says which tokens to replace.
import {ask} from './api.js';
import {say} from './dom.js';
import {editor, goTo, newUndoStep, positionOf, replaceText} from './editor.js';
import {choice, refresh} from './view.js';

/**
 * A drag makes many changes. Each starts again from the text as it was, and one undo takes all back.
 * @returns {(change: Change) => Promise<boolean>} false if the change was not made
 */
export function startChanging() {
    const text = editor.getValue();
    const undoStep = newUndoStep();
    let expected = text;
    return async change => {
        const answer = await ask('edit', {...choice, ...change, text});
        if (answer === null || editor.getValue() !== expected) {
            return false;
        }
        say(...(answer.message === null ? [] : [answer.message]));
        if (answer.replacements.length === 0) {
            if (answer.look_at !== null) {
                goTo(answer.look_at.from, answer.look_at.to);
                editor.focus();
            }
            return false;
        }
        const copy = CodeMirror.Doc(text);
        for (const {range, text: replacement} of answer.replacements.reverse()) {
            copy.replaceRange(replacement, positionOf(range.from, copy), positionOf(range.to, copy));
        }
        expected = copy.getValue();
        replaceText(expected, undoStep);
        return true;
    };
}

/** @type {Promise<void>} */
let queue = Promise.resolve();

/**
 * Keys can come faster than answers, so each step waits for the picture that the one before has made.
 * @param {() => Promise<unknown> | void} step
 */
export function inTurn(step) {
    queue = queue.then(() => refresh()).then(step).then(() => {}, () => {});
}

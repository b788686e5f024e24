// Unsaved text, kept by the browser through a reload or a stopped server.
import {say} from './dom.js';

/** @typedef {{text: string, version: string}} Draft the version is that of the file which the text started from */

/** @type {string | null} what this page has stored; another page's draft is not for it to remove */
let stored = null;

/**
 * @param {string} path
 * @returns {Draft | null}
 */
export function readDraft(path) {
    try {
        stored = localStorage.getItem(path);
        const draft = JSON.parse(stored || 'null');
        return draft && typeof draft.text === 'string' && typeof draft.version === 'string' ? draft : null;
    } catch (error) {
        return null;
    }
}

/**
 * @param {string} path
 * @param {Draft | null} draft
 */
export function keepDraft(path, draft) {
    try {
        if (draft !== null) {
            stored = JSON.stringify(draft);
            localStorage.setItem(path, stored);
        } else if (localStorage.getItem(path) === stored) {
            localStorage.removeItem(path);
        }
    } catch (error) {
        say('This browser cannot keep unsaved text, so save before you close the page.');
    }
}

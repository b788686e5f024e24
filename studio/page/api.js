// Requests to the server.
import {part, say} from './dom.js';

const token = new URLSearchParams(location.search).get('token') || '';
const FORBIDDEN = 403;
const TOO_LARGE = 413;

/**
 * @template {keyof Answers} Name
 * @param {Name} name
 * @param {object} body
 * @returns {Promise<Answer<Name> | null>} null after a failure, which the page then shows
 */
export async function ask(name, body) {
    const request = {method: 'POST', headers: {'X-Token': token}, body: JSON.stringify(body)};
    const response = await fetch(`/data/${name}`, request).catch(() => null);
    part('stopped').hidden = response !== null && response.status !== FORBIDDEN;
    if (response === null || response.status === FORBIDDEN) {
        return null;
    }
    if (!response.ok) {
        say(response.status === TOO_LARGE ? 'That is too large for the editor.' : await response.text());
        return null;
    }
    return response.json().catch(() => null);
}

/**
 * Runs `work` once at a time. Calls that come meanwhile make one more run, and are answered when that has ended.
 * @param {() => Promise<void>} work
 * @returns {() => Promise<void>}
 */
export function oneAtATime(work) {
    /** @type {Promise<void>} */
    let last = Promise.resolve();
    let isWaiting = false;
    const run = () => {
        isWaiting = false;
        return work();
    };
    return () => {
        if (!isWaiting) {
            isWaiting = true;
            last = last.then(run, run);
        }
        return last;
    };
}
